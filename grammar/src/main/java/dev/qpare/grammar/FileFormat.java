package dev.qpare.grammar;

import dev.qpare.ir.Circuit;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * A kind of file that holds a circuit. A plug-in names its own in {@code
 * META-INF/services/dev.qpare.grammar.FileFormat}; {@link #of} gives the built-in ones.
 */
public interface FileFormat {
  /** Returns the format that is written in a dialect. It reads all that the reader does. */
  static FileFormat of(Dialect dialect) {
    return new DialectFormat(dialect);
  }

  /** Returns the name by which {@code --emit} asks for it, in lower case. */
  String name();

  /** Returns the endings of its files' names without the dot, the usual one first. */
  List<String> extensions();

  /** Returns whether an input is of this format: by default, whether its name ends so. */
  default boolean claims(String fileName, byte[] content) {
    return extensions().stream().anyMatch(extension -> fileName.endsWith("." + extension));
  }

  /**
   * Reads a circuit. A fault in the file is a {@link dev.qpare.ir.CircuitException}, with its
   * position.
   *
   * @param reader the reader of the built-in formats, with the user's limits and include folders
   */
  Circuit read(byte[] content, String fileName, CircuitReader reader);

  /**
   * Writes a circuit, with its layout if it has one, and leaves the stream open. What the format
   * cannot say is a {@link dev.qpare.ir.CircuitException}.
   */
  void write(Circuit circuit, OutputStream out) throws IOException;
}
