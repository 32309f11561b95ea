package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import dev.qpare.grammar.FileFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides where each input's result goes, before any work is done. */
public final class Destinations {
  /** An input and its output, which is null for standard output. */
  public record Route(String input, @Nullable String output) {}

  private Destinations() {}

  public static List<Route> plan(
      List<String> names,
      @Nullable String output,
      Formats formats,
      @Nullable FileFormat emit,
      @Nullable String report) {
    List<Route> routes = routes(names, output, formats, emit);
    for (Route route : routes) {
      String target = Objects.requireNonNullElse(route.output(), "-");
      requireParent(target);
      if (report != null
          && (same(report, target) || (!report.equals("-") && same(report, route.input())))) {
        throw Failure.usage("--report " + report + " would overwrite a circuit");
      }
    }
    if (report != null) {
      requireParent(report);
    }
    return routes;
  }

  /** Refuses a certificate that is not for one circuit, or has no file of its own. */
  public static void checkCertificate(String file, List<Route> routes, @Nullable String report) {
    if (routes.size() != 1 || file.equals("-")) {
      throw Failure.usage("--certificate takes one input, and writes to a file");
    }
    for (String other : Arrays.asList(routes.get(0).input(), routes.get(0).output(), report)) {
      if (other != null && same(file, other)) {
        throw Failure.usage("--certificate " + file + " would overwrite a circuit or the report");
      }
    }
    requireParent(file);
  }

  private static List<Route> routes(
      List<String> names, @Nullable String output, Formats formats, @Nullable FileFormat emit) {
    boolean intoFolder = output != null && (output.endsWith("/") || Folders.isFolder(output));
    if (names.size() == 1 && !Folders.isFolder(names.get(0)) && !intoFolder) {
      return List.of(new Route(names.get(0), output));
    }
    if (output == null || output.equals("-")) {
      throw Failure.usage("several inputs, or a folder, need -o FOLDER");
    }
    if (names.contains("-")) {
      throw Failure.usage("standard input has no name to take in an output folder");
    }
    List<Route> routes = new ArrayList<>();
    Map<String, String> sources = new HashMap<>();
    for (String file : Folders.expand(names, formats)) {
      String target =
          Path.of(output)
              .resolve(rename(String.valueOf(Path.of(file).getFileName()), emit))
              .toString();
      String rival = sources.put(target, file);
      if (rival != null) {
        throw Failure.usage(rival + " and " + file + " would both be written to " + target);
      }
      routes.add(new Route(file, target));
    }
    if (Files.isRegularFile(Path.of(output))) {
      throw Failure.usage("-o " + output + " is a file, where a folder is needed");
    }
    try {
      if (!Folders.isFolder(output)) {
        Files.createDirectories(Path.of(output));
      }
    } catch (IOException e) {
      throw Failure.cannot("create", output, e);
    }
    return routes;
  }

  private static String rename(String name, @Nullable FileFormat emit) {
    if (emit == null) {
      return name;
    }
    String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    return stem + "." + emit.extensions().get(0);
  }

  private static boolean same(String a, String b) {
    return Path.of(a).toAbsolutePath().normalize().equals(Path.of(b).toAbsolutePath().normalize());
  }

  private static void requireParent(String file) {
    Path parent = Path.of(file).getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      throw Failure.in(file, "cannot write: there is no folder " + parent);
    }
  }
}
