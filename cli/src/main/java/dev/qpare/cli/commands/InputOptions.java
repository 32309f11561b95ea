package dev.qpare.cli.commands;

import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.Streams;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.FileFormat;
import dev.qpare.grammar.IncludeResolver;
import dev.qpare.grammar.Limits;
import dev.qpare.grammar.QirFormat;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.pass.Decomposition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that reads circuits. */
public final class InputOptions {
  @Option(
      names = "--angle-tolerance",
      paramLabel = "RADIANS",
      description = "A decimal this near to a multiple of pi/4 counts as it (default: 1e-12).")
  double angleTolerance = Angle.DEFAULT_TOLERANCE;

  @Option(
      names = "-I",
      paramLabel = "FOLDER",
      description = "Let includes read below this folder too.")
  List<Path> includeFolders = new ArrayList<>();

  @Option(
      names = "--max-qubits",
      paramLabel = "N",
      description = "The most qubits in a circuit, and bits in a register.")
  int maxQubits = Limits.defaults().qubits();

  @Option(
      names = "--max-gates",
      paramLabel = "N",
      description = "The most operations after expansion.")
  long maxGates = Limits.defaults().gates();

  @Option(
      names = "--max-nesting",
      paramLabel = "N",
      description = "The most levels of brackets, blocks and definitions.")
  int maxNesting = Limits.defaults().nesting();

  @Option(names = "--max-digits", paramLabel = "N", description = "The most digits in a number.")
  int maxDigits = Limits.defaults().digits();

  @Option(
      names = "--max-include-depth",
      paramLabel = "N",
      description = "The most includes in a chain.")
  int maxIncludeDepth = Limits.defaults().includeDepth();

  @Option(
      names = "--max-unrolling",
      paramLabel = "N",
      description = "The most steps in a loop that is unrolled.")
  int maxUnrolling = Limits.defaults().unrolling();

  @Mixin PluginOptions plugins = new PluginOptions();

  /** A circuit, and its format if that is QIR or a plug-in's. */
  record Input(Circuit circuit, @Nullable FileFormat format) {}

  void check() {
    if (maxQubits < 0
        || maxGates < 0
        || maxNesting < 0
        || maxDigits < 0
        || maxIncludeDepth < 0
        || maxUnrolling < 0) {
      throw Failure.usage("a --max limit cannot be negative");
    }
    if (!Double.isFinite(angleTolerance) || angleTolerance < 0) {
      throw Failure.usage("--angle-tolerance must be finite and at least 0");
    }
  }

  /** Reads a file, or standard input for {@code -}. */
  Circuit read(String file, Streams streams) {
    return open(file, streams).circuit();
  }

  Input open(String file, Streams streams) {
    check();
    List<Path> folders = new ArrayList<>(includeFolders);
    if (!file.equals("-")) {
      folders.add(0, Objects.requireNonNullElse(Path.of(file).getParent(), Path.of(".")));
    }
    Limits limits =
        Limits.defaults()
            .withQubits(maxQubits)
            .withGates(maxGates)
            .withNesting(maxNesting)
            .withDigits(maxDigits)
            .withIncludeDepth(maxIncludeDepth)
            .withUnrolling(maxUnrolling);
    CircuitReader reader =
        new CircuitReader()
            .withIncludes(IncludeResolver.below(folders))
            .withLimits(limits)
            .withAngleTolerance(angleTolerance)
            .withWarnings(streams.err()::println);
    String name = file.equals("-") ? Streams.displayName(file) : Path.of(file).toString();
    try {
      byte[] content =
          file.equals("-") ? streams.in().readAllBytes() : Files.readAllBytes(Path.of(file));
      FileFormat format = plugins.formats().claiming(name, content);
      Circuit circuit =
          format == null ? reader.read(content, name) : format.read(content, name, reader);
      format = format == null && QirFormat.isSourceOf(circuit) ? new QirFormat() : format;
      return new Input(Decomposition.define(circuit, plugins.decompositions()), format);
    } catch (IOException e) {
      throw Failure.cannot("read", Streams.displayName(file), e);
    } catch (CircuitException e) {
      throw Failure.in(name, e);
    }
  }
}
