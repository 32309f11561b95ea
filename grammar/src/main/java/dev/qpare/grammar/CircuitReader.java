package dev.qpare.grammar;

import dev.qpare.grammar.lines.IrReader;
import dev.qpare.grammar.lines.QcReader;
import dev.qpare.grammar.qasm.QasmReader;
import dev.qpare.grammar.qasm.ReadOptions;
import dev.qpare.grammar.qasm.Source;
import dev.qpare.grammar.qir.reading.QirReader;
import dev.qpare.grammar.qir.syntax.LlvmText;
import dev.qpare.grammar.reading.Bounds;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.grammar.reading.Remark;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads OpenQASM, QIR, {@code .qc} and IR text. Immutable; every read throws {@link
 * SourceException} on bad input.
 */
public final class CircuitReader {
  private final IncludeResolver includes;
  private final Limits limits;
  private final double tolerance;
  private final Consumer<Diagnostic> warnings;
  private final @Nullable Format format;

  /** Starts with the default limits and tolerance, no includes and no one to warn. */
  public CircuitReader() {
    this(
        IncludeResolver.below(List.of()),
        Limits.defaults(),
        Angle.DEFAULT_TOLERANCE,
        warning -> {},
        null);
  }

  private CircuitReader(
      IncludeResolver includes,
      Limits limits,
      double tolerance,
      Consumer<Diagnostic> warnings,
      @Nullable Format format) {
    this.includes = includes;
    this.limits = limits;
    this.tolerance = tolerance;
    this.warnings = warnings;
    this.format = format;
  }

  /** Returns a reader that finds included files with this resolver. */
  public CircuitReader withIncludes(IncludeResolver includes) {
    return new CircuitReader(includes, limits, tolerance, warnings, format);
  }

  /** Returns a reader with other limits. */
  public CircuitReader withLimits(Limits limits) {
    return new CircuitReader(includes, limits, tolerance, warnings, format);
  }

  /** Returns a reader that takes a decimal this near a multiple of pi/4 to be that multiple. */
  public CircuitReader withAngleTolerance(double radians) {
    return new CircuitReader(includes, limits, radians, warnings, format);
  }

  /** Returns a reader that sends its warnings here. */
  public CircuitReader withWarnings(Consumer<Diagnostic> warnings) {
    return new CircuitReader(includes, limits, tolerance, warnings, format);
  }

  /** Returns a reader that assumes this format where a source does not name its own. */
  public CircuitReader withFormat(Format assumed) {
    return new CircuitReader(includes, limits, tolerance, warnings, assumed);
  }

  /** Reads a text. */
  public Circuit read(String text) {
    return read(new Source("<input>", text));
  }

  /** Reads UTF-8, UTF-16 or Latin-1, under the name that diagnostics will show. */
  public Circuit read(byte[] bytes, String name) {
    if (LlvmText.isBitcode(bytes)) {
      String cause =
          "this is LLVM bitcode; make it text with llvm-dis, or give it to the Python package";
      throw new SourceException(new Diagnostic(Diagnostic.Severity.ERROR, name, 1, 1, cause, ""));
    }
    return read(Source.decode(name, bytes));
  }

  /** Reads a file. Its includes still need {@link #withIncludes}. */
  public Circuit read(Path file) throws IOException {
    return read(Files.readAllBytes(file), file.toString());
  }

  private Circuit read(Source source) {
    try {
      return parse(source);
    } catch (Refusal refusal) {
      throw new SourceException(diagnostic(Diagnostic.Severity.ERROR, refusal.remark()));
    }
  }

  private static Diagnostic diagnostic(Diagnostic.Severity severity, Remark remark) {
    return new Diagnostic(
        severity,
        remark.file(),
        remark.line(),
        remark.column(),
        remark.message(),
        remark.sourceLine());
  }

  private Circuit parse(Source source) {
    Bounds bounds =
        new Bounds(
            limits.qubits(),
            limits.gates(),
            limits.nesting(),
            limits.digits(),
            limits.includeDepth(),
            limits.unrolling());
    String text = source.text();
    int start = firstWord(text);
    if (text.startsWith("qpare-ir", start)) {
      return IrReader.read(text, source.name(), bounds);
    }
    if (text.startsWith(".", start) || source.name().endsWith(".qc") || format == Format.QC) {
      return QcReader.read(text, source.name(), bounds);
    }
    Consumer<Remark> warn =
        remark -> warnings.accept(diagnostic(Diagnostic.Severity.WARNING, remark));
    ReadOptions options = new ReadOptions(includes::read, bounds, tolerance, warn);
    boolean named = source.name().endsWith(".ll") && !text.contains("OPENQASM");
    return named || LlvmText.opens(text, start)
        ? QirReader.read(source, options)
        : QasmReader.read(source, format, options);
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
