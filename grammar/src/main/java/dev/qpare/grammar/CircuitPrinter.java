package dev.qpare.grammar;

import dev.qpare.grammar.lines.IrWriter;
import dev.qpare.grammar.lines.QcWriter;
import dev.qpare.grammar.print.QasmWriter;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/**
 * Writes circuits as text. What a format cannot say faithfully is refused with a {@link
 * CircuitException} that names it.
 */
public final class CircuitPrinter {
  private CircuitPrinter() {}

  /** Returns a circuit's text, in the format that it was read from. */
  public static String print(Circuit circuit) {
    return print(circuit, circuit.format());
  }

  /** Returns a circuit's text in a format. */
  public static String print(Circuit circuit, Format format) {
    StringWriter text = new StringWriter();
    try {
      write(circuit, format, text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /** Streams a circuit's text as UTF-8, and leaves the stream open. */
  public static void write(Circuit circuit, Format format, OutputStream out) throws IOException {
    Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    write(circuit, format, writer);
    writer.flush();
  }

  private static void write(Circuit circuit, Format format, Writer out) throws IOException {
    switch (format) {
      case QASM2, QASM3 -> QasmWriter.write(circuit, format, out);
      case QC -> QcWriter.write(circuit, out);
      case IR -> IrWriter.write(circuit, out);
    }
  }
}
