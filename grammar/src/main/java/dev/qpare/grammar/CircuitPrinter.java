package dev.qpare.grammar;

import dev.qpare.grammar.lines.IrWriter;
import dev.qpare.grammar.lines.QcWriter;
import dev.qpare.grammar.print.QasmWriter;
import dev.qpare.grammar.qir.writing.QirWriter;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/**
 * Writes circuits as text, in their source's dialect unless another is named. What a format cannot
 * say faithfully is refused with a {@link CircuitException} that names it.
 */
public final class CircuitPrinter {
  private CircuitPrinter() {}

  /** Returns a circuit's text, in the format that it was read from. */
  public static String print(Circuit circuit) {
    return QirFormat.isSourceOf(circuit)
        ? text(out -> new QirFormat().write(circuit, out))
        : print(circuit, circuit.format());
  }

  /** Returns a circuit's text in a format. */
  public static String print(Circuit circuit, Format format) {
    return text(out -> write(circuit, format, out));
  }

  private interface Printing {
    void to(OutputStream out) throws IOException;
  }

  private static String text(Printing printing) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      printing.to(text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  /** Returns a circuit's text in a dialect, whatever its source's was. */
  public static String print(Circuit circuit, Dialect dialect) {
    return print(dialect.adopt(circuit), dialect.format());
  }

  /** Streams a circuit's text in a dialect, as UTF-8, and leaves the stream open. */
  public static void write(Circuit circuit, Dialect dialect, OutputStream out) throws IOException {
    write(dialect.adopt(circuit), dialect.format(), out);
  }

  /** Streams a circuit's text as UTF-8, and leaves the stream open. */
  public static void write(Circuit circuit, Format format, OutputStream out) throws IOException {
    if (format != Format.IR && QirFormat.isSourceOf(circuit)) {
      QirWriter.requireNoRuntime(circuit, format);
    }
    if (format == Format.QASM2 || format == Format.QASM3) {
      QasmWriter.write(circuit, format, out);
      out.flush();
      return;
    }
    Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    if (format == Format.QC) {
      QcWriter.write(circuit, writer);
    } else {
      IrWriter.write(circuit, writer);
    }
    writer.flush();
  }
}
