package dev.qpare.grammar;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Finds the files that a source includes. The standard gate libraries never reach it. */
@FunctionalInterface
public interface IncludeResolver {
  /**
   * Returns the content of an included file.
   *
   * @param name the path in the statement, joined to the folder of the include that holds it
   * @throws IOException with a message for the user, if the file is missing or not allowed
   */
  byte[] read(String name) throws IOException;

  /** Returns a resolver that tries these folders in order, and reads nothing outside them. */
  static IncludeResolver below(List<Path> folders) {
    return new FolderResolver(List.copyOf(folders));
  }
}
