package dev.qpare.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Halves and doubles each tuned number that {@code bench/tuning.txt} names, and prints what that
 * does to cost and time. It compiles a copy of the passes in which those numbers can be set, and
 * runs {@link SensitivityRuns} on that. The arguments are the folder of the benchmarks, and perhaps
 * a regular expression for the numbers to vary.
 */
public final class Sensitivity {
  private static final Pattern NUMBER =
      Pattern.compile("static final (int|long|double|float) (\\w+) = ([-\\d_.e]+[fL]?;)");

  private Sensitivity() {}

  /** Runs from the root of the checkout. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path copy = Files.createTempDirectory(Path.of("bench/target"), "sensitivity");
    String classPath = System.getProperty("java.class.path");
    List<String> javac =
        new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", copy.toString()));
    List<Path> sources;
    try (Stream<Path> files = Files.walk(Path.of("passes/src/main/java/dev"))) {
      sources = files.filter(file -> file.toString().endsWith(".java")).toList();
    }
    Set<String> words =
        new HashSet<>(List.of(Files.readString(SensitivityRuns.PLAN).split("\\s+")));
    for (Path source : sources) {
      Path target = copy.resolve(source);
      String name = source.getFileName().toString().replace(".java", "");
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      Files.writeString(target, settable(Files.readString(source), name, words));
      javac.add(target.toString());
    }
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(new String[0]))
        != 0) {
      System.exit(1);
    }
    List<String> java =
        new ArrayList<>(
            List.of(
                "java",
                "-XX:+UseSerialGC",
                "-cp",
                copy + File.pathSeparator + classPath,
                SensitivityRuns.class.getName(),
                copy.toString()));
    java.addAll(List.of(arguments));
    System.exit(new ProcessBuilder(java).inheritIO().start().waitFor());
  }

  private static String settable(String source, String type, Set<String> words) {
    return NUMBER
        .matcher(source)
        .replaceAll(
            number ->
                words.stream().anyMatch(word -> SensitivityRuns.names(word, type, number.group(2)))
                    ? "static $1 $2 = $3"
                    : Matcher.quoteReplacement(number.group()));
  }
}
