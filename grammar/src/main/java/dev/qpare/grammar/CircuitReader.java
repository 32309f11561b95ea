package dev.qpare.grammar;

import dev.qpare.grammar.lines.IrReader;
import dev.qpare.grammar.lines.QcReader;
import dev.qpare.grammar.qasm.QasmReader;
import dev.qpare.grammar.qasm.ReadOptions;
import dev.qpare.grammar.qasm.Source;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads OpenQASM. Immutable; every read throws {@link SourceException} on bad input. */
public final class CircuitReader {
  private final ReadOptions options;
  private final @Nullable Format format;

  /** Starts with the default limits and tolerance, no includes and no one to warn. */
  public CircuitReader() {
    this(
        new ReadOptions(
            IncludeResolver.below(List.of()),
            Limits.defaults(),
            Angle.DEFAULT_TOLERANCE,
            warning -> {}),
        null);
  }

  private CircuitReader(ReadOptions options, @Nullable Format format) {
    this.options = options;
    this.format = format;
  }

  /** Returns a reader that finds included files with this resolver. */
  public CircuitReader withIncludes(IncludeResolver includes) {
    return new CircuitReader(
        new ReadOptions(includes, options.limits(), options.tolerance(), options.warnings()),
        format);
  }

  /** Returns a reader with other limits. */
  public CircuitReader withLimits(Limits limits) {
    return new CircuitReader(
        new ReadOptions(options.includes(), limits, options.tolerance(), options.warnings()),
        format);
  }

  /** Returns a reader that takes a decimal this near a multiple of pi/4 to be that multiple. */
  public CircuitReader withAngleTolerance(double radians) {
    return new CircuitReader(
        new ReadOptions(options.includes(), options.limits(), radians, options.warnings()), format);
  }

  /** Returns a reader that sends its warnings here. */
  public CircuitReader withWarnings(Consumer<Diagnostic> warnings) {
    return new CircuitReader(
        new ReadOptions(options.includes(), options.limits(), options.tolerance(), warnings),
        format);
  }

  /** Returns a reader that assumes this format where a source does not name its own. */
  public CircuitReader withFormat(Format assumed) {
    return new CircuitReader(options, assumed);
  }

  /** Reads a text. */
  public Circuit read(String text) {
    return read(new Source("<input>", text));
  }

  /** Reads UTF-8, UTF-16 or Latin-1, under the name that diagnostics will show. */
  public Circuit read(byte[] bytes, String name) {
    return read(Source.decode(name, bytes));
  }

  /** Reads a file. Its includes still need {@link #withIncludes}. */
  public Circuit read(Path file) throws IOException {
    return read(Files.readAllBytes(file), file.toString());
  }

  private Circuit read(Source source) {
    String text = source.text();
    int start = firstWord(text);
    if (text.startsWith("qpare-ir", start)) {
      return IrReader.read(text, source.name(), options.limits());
    }
    if (text.startsWith(".", start) || source.name().endsWith(".qc") || format == Format.QC) {
      return QcReader.read(text, source.name(), options.limits());
    }
    return QasmReader.read(source, format, options);
  }

  /** Skips white space and the # comments of the line-based formats. */
  private static int firstWord(String text) {
    int at = 0;
    for (boolean comment = false; at < text.length(); at++) {
      char c = text.charAt(at);
      comment = c == '#' || (comment && c != '\n');
      if (!comment && !Character.isWhitespace(c)) {
        break;
      }
    }
    return at;
  }
}
