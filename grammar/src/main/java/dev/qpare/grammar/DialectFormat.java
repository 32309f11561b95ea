package dev.qpare.grammar;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;

/** A built-in dialect as a file format. */
final class DialectFormat implements FileFormat {
  private final Dialect dialect;

  DialectFormat(Dialect dialect) {
    this.dialect = dialect;
  }

  @Override
  public String name() {
    return dialect.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<String> extensions() {
    if (dialect.format() == Format.QASM2 || dialect.format() == Format.QASM3) {
      return List.of("qasm", "qasm2", "qasm3");
    }
    return List.of(dialect.format().name().toLowerCase(Locale.ROOT));
  }

  @Override
  public Circuit read(byte[] content, String fileName, CircuitReader reader) {
    return reader.read(content, fileName);
  }

  @Override
  public void write(Circuit circuit, OutputStream out) throws IOException {
    CircuitPrinter.write(circuit, dialect, out);
  }
}
