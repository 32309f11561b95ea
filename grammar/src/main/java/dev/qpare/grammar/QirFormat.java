package dev.qpare.grammar;

import dev.qpare.grammar.qir.writing.QirWriter;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.QirNote;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/**
 * QIR's base and adaptive profiles, as LLVM's text. A circuit that is read from a module is written
 * back into it: with its attributes, flags and output records, and in the gates that it declares or
 * that all runtimes take. Immutable.
 */
public final class QirFormat implements FileFormat {
  private final Set<Gate> basis;

  /** Writes only the gates that are known to be safe. */
  public QirFormat() {
    this(Set.of());
  }

  private QirFormat(Set<Gate> basis) {
    this.basis = Set.copyOf(basis);
  }

  /**
   * Returns a format that may also write these gates, and refuses those that QIR has no name for.
   */
  public QirFormat withBasis(Set<Gate> gates) {
    return new QirFormat(gates);
  }

  /** Returns whether a circuit was read from QIR. Its {@link Circuit#format} is then OpenQASM 3. */
  public static boolean isSourceOf(Circuit circuit) {
    return QirNote.MODULE.isIn(circuit);
  }

  @Override
  public String name() {
    return "qir";
  }

  @Override
  public List<String> extensions() {
    return List.of("ll");
  }

  @Override
  public Circuit read(byte[] content, String fileName, CircuitReader reader) {
    return reader.read(content, fileName);
  }

  @Override
  public void write(Circuit circuit, OutputStream out) throws IOException {
    Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    QirWriter.write(circuit, basis, writer);
    writer.flush();
  }
}
