package dev.qpare.grammar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** Reads includes from below some folders. Links are followed before the check. */
record FolderResolver(List<Path> folders) implements IncludeResolver {
  @Override
  public byte[] read(String name) throws IOException {
    if (folders.isEmpty()) {
      throw new IOException("no folder is allowed for includes");
    }
    try {
      for (Path folder : folders) {
        Path file = folder.resolve(name);
        if (Files.isRegularFile(file) && isAllowed(file.toRealPath())) {
          return Files.readAllBytes(file);
        }
      }
    } catch (InvalidPathException e) {
      throw new IOException("it is not a valid path", e);
    }
    throw new IOException("it is missing, or outside the allowed folders");
  }

  private boolean isAllowed(Path file) throws IOException {
    for (Path folder : folders) {
      if (Files.isDirectory(folder) && file.startsWith(folder.toRealPath())) {
        return true;
      }
    }
    return false;
  }
}
