package dev.qpare.grammar.qasm;

import dev.qpare.grammar.reading.Bounds;
import dev.qpare.grammar.reading.Remark;
import java.io.IOException;
import java.util.function.Consumer;

/** What a caller chose for a read. */
public record ReadOptions(
    Includes includes, Bounds limits, double tolerance, Consumer<Remark> warnings) {
  /** Gives the content of an included file. */
  @FunctionalInterface
  public interface Includes {
    byte[] read(String name) throws IOException;
  }
}
