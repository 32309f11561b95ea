package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.pass.PassRegistry;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
  private static final Path ROOT = Path.of("..");

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<MatchResult> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }

  private static String withoutCode(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void listsAndDrawingsAreWhatTheCodeGives(Path page) throws IOException {
    String fresh = ManualParts.refreshed(Files.readString(page));
    if (Boolean.getBoolean("refreshManual")) {
      Files.writeString(page, fresh);
    }
    assertEquals(fresh, Files.readString(page), "run this test with -DrefreshManual");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link : found("]\\((?!https:)([^)#\\s]*)#?([^)\\s]*)\\)", withoutCode(page))) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertTrue(Files.exists(target), link.group());
      assertTrue(link.group(2).isEmpty() || anchors(target).contains(link.group(2)), link.group());
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return found("(?m)^#+ (.*)$", withoutCode(page)).stream()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void theContentsNameEveryPage() throws IOException {
    Path docs = ROOT.resolve("docs");
    String contents = Files.readString(docs.resolve("README.md"));
    for (Path page : pages()) {
      String link = "(" + docs.relativize(page).toString().replace('\\', '/') + ")";
      assertTrue(page.endsWith("README.md") || contents.contains(link), link);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsUseFlagsAndPassesThatExist(Path page) throws IOException {
    for (MatchResult line : found("(?m)\\./qpare ([a-z][^#|`>\\n]*)", Files.readString(page))) {
      List<String> words = new ArrayList<>();
      found("'([^']*)'|(\\S+)", line.group(1))
          .forEach(word -> words.add(word.group(word.group(1) == null ? 2 : 1)));
      ManualParts.command().parseArgs(words.toArray(String[]::new));
      if (words.contains("--passes") && !words.contains("--plugin")) {
        PassRegistry.load().parse(words.get(words.indexOf("--passes") + 1));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/guides/java.md", "docs/reference/ir.md"})
  void showsOnlyJavaFromTheExample(String name) throws IOException {
    StringBuilder example = new StringBuilder();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(ROOT.resolve("examples/plugin/src/main/java/example"))) {
      for (Path file : files) {
        example.append(Files.readString(file).replaceAll("\\s", ""));
      }
    }
    List<MatchResult> blocks = found("(?s)```java(.*?)```", Files.readString(ROOT.resolve(name)));
    assertTrue(blocks.size() > 1);
    for (MatchResult code : blocks) {
      assertTrue(example.indexOf(code.group(1).replaceAll("\\s", "")) >= 0, code.group(1));
    }
  }
}
