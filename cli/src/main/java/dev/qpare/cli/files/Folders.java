package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds the circuits that a command line names. */
public final class Folders {
  private Folders() {}

  static boolean isFolder(String name) {
    return !name.equals("-") && Files.isDirectory(Path.of(name));
  }

  /** Replaces each folder by the circuit files directly in it, sorted by name. */
  public static List<String> expand(List<String> names, Formats formats) {
    List<String> files = new ArrayList<>();
    for (String name : names) {
      files.addAll(isFolder(name) ? circuitsIn(name, formats) : List.of(name));
    }
    return files;
  }

  private static List<String> circuitsIn(String folder, Formats formats) {
    List<String> files = new ArrayList<>();
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(
            Path.of(folder), "*.{" + String.join(",", formats.inputExtensions()) + "}")) {
      for (Path entry : entries) {
        files.add(entry.toString());
      }
    } catch (IOException e) {
      throw Failure.cannot("read", folder, e);
    }
    if (files.isEmpty()) {
      throw Failure.in(folder, "the folder has no .qasm, .qc or .ll file");
    }
    Collections.sort(files);
    return files;
  }
}
