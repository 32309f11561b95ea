package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.cli.commands.OptimizeCommand;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassRegistry;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ManualTest {
  private static String page(String name) throws IOException {
    return Files.readString(Path.of("../docs", name));
  }

  @Test
  void namesEveryPass() throws IOException {
    String page = page("passes.md");
    for (PassFactory factory : PassRegistry.load().factories()) {
      assertTrue(
          page.contains("`" + factory.name() + (factory.takesPipeline() ? "(...)`" : "`")),
          factory.name());
    }
  }

  @Test
  void namesEveryFlagOfOptimize() throws IOException {
    String page = page("command-line.md");
    new CommandLine(new OptimizeCommand(Streams.ofProcess(), new Interruption()))
        .getCommandSpec()
        .options()
        .forEach(
            option ->
                assertTrue(page.contains("`" + option.shortestName()), option.shortestName()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"java.md", "ir.md"})
  void showsOnlyJavaFromTheExample(String name) throws IOException {
    StringBuilder example = new StringBuilder();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of("../examples/plugin/src/main/java/example"))) {
      for (Path file : files) {
        example.append(Files.readString(file).replaceAll("\\s", ""));
      }
    }
    Matcher code = Pattern.compile("(?s)```java(.*?)```").matcher(page(name));
    assertTrue(code.find());
    do {
      assertTrue(example.indexOf(code.group(1).replaceAll("\\s", "")) >= 0, code.group(1));
    } while (code.find());
  }
}
