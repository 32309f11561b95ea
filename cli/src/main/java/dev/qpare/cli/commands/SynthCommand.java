package dev.qpare.cli.commands;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.PauliSumFile;
import dev.qpare.cli.files.PolynomialFile;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.files.TextFile;
import dev.qpare.cli.listeners.Interruption;
import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.synthesis.ParitySynthesis;
import dev.qpare.synthesis.PauliSum;
import dev.qpare.synthesis.SynthesisMethod;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Builds a circuit from a Hamiltonian or a phase polynomial. */
@Command(
    name = "synth",
    description = {
      "Build a circuit from a Hamiltonian, a phase polynomial, a diagonal or a linear map.",
      "IN has terms such as '0.5 [X0 Z3]' or JSON, or lines such as '0110 pi/4'. The flags of optimize apply to a Hamiltonian."
    },
    sortOptions = false,
    abbreviateSynopsis = true)
final class SynthCommand implements Callable<Integer> {
  private static final Set<String> FOR_POLYNOMIALS =
      Set.of("--method", "--outputs", "--encoder", "--diagonal");

  @Spec @Nullable CommandSpec spec;

  @Mixin FormulaOptions formula = new FormulaOptions();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "best (default), gray-synth, greedy, fixed-target or exact.")
  String method = "best";

  @Option(
      names = "--outputs",
      paramLabel = "MAP",
      description = "'free', or each qubit's last parity, as in 10,11 (default: restored).")
  @Nullable String outputs;

  @Option(
      names = "--encoder",
      paramLabel = "MAP",
      description = "Each qubit's first parity, as in 10,01,11 (default: its own bit).")
  @Nullable String encoder;

  @Option(
      names = "--diagonal",
      description = "FILE holds the 2^n phases of a diagonal, one a line.")
  boolean diagonal;

  @Mixin final OptimizeCommand optimize;

  private final Streams streams;

  SynthCommand(Streams streams, Interruption interruption) {
    optimize = new OptimizeCommand(streams, interruption);
    this.streams = streams;
  }

  @Override
  public Integer call() {
    if (optimize.files.size() > 1) {
      throw Failure.usage("synth takes one file");
    }
    ParitySynthesis synthesis = new ParitySynthesis().withMethod(chosenMethod());
    String name = Streams.displayName(optimize.files.get(0));
    String text = TextFile.read(optimize.files.get(0), streams);
    boolean hamiltonian = PauliSumFile.looksLikeOne(text);
    for (OptionSpec given :
        Objects.requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
      String flag = given.longestName();
      if (!flag.equals("--output") && FOR_POLYNOMIALS.contains(flag) == hamiltonian) {
        throw Failure.usage(
            flag + " does not apply to a " + (hamiltonian ? "Hamiltonian" : "phase polynomial"));
      }
    }
    return hamiltonian ? evolve(name, text) : fromPolynomial(synthesis, name, text);
  }

  private int evolve(String name, String text) {
    if (optimize.settings.seconds != null && formula.time == null) {
      throw Failure.usage("--time limits the search; give the evolution's time too, with -t");
    }
    optimize.input.check();
    PauliSum sum = PauliSumFile.read(name, text, optimize.input.maxQubits);
    Circuit circuit = formula.circuit(sum, optimize.input.maxGates);
    return optimize.run(file -> new InputOptions.Input(circuit, null));
  }

  private int fromPolynomial(ParitySynthesis synthesis, String name, String text) {
    PolynomialFile source = new PolynomialFile(name, text, diagonal);
    if (outputs != null) {
      source.matrices.put(PolynomialFile.OUTPUTS, new PolynomialFile.Rows(outputs, "--outputs"));
    }
    if (encoder != null) {
      source.matrices.put(PolynomialFile.ENCODER, new PolynomialFile.Rows(encoder, "--encoder"));
    }
    try {
      Circuit circuit = Circuit.of(build(synthesis, source));
      streams.write(optimize.output, out -> CircuitPrinter.write(circuit, Format.QASM2, out));
    } catch (CircuitException e) {
      throw Failure.in(name, e);
    }
    return ExitCode.DONE;
  }

  private SynthesisMethod chosenMethod() {
    try {
      return SynthesisMethod.valueOf(method.toUpperCase(Locale.ROOT).replace('-', '_'));
    } catch (IllegalArgumentException unknown) {
      throw Failure.usage("--method: unknown method '" + method + "'");
    }
  }

  private static Block build(ParitySynthesis plain, PolynomialFile source) {
    PolynomialFile.Rows first = source.matrices.get(PolynomialFile.ENCODER);
    PolynomialFile.Rows last = source.matrices.get(PolynomialFile.OUTPUTS);
    List<BitSet> encoding = first == null ? null : source.read(first, null);
    ParitySynthesis synthesis = encoding == null ? plain : plain.withEncoder(encoding);
    if (last == null || last.text().equals("free")) {
      return (last == null ? synthesis : synthesis.withFreeOutputs())
          .synthesize(source.polynomial());
    }
    BitSet negated = new BitSet();
    List<BitSet> rows = source.read(last, negated);
    int qubits = encoding == null ? source.polynomial().bitCount() : encoding.size();
    if (rows.size() != qubits) {
      throw Failure.in(last.place(), "expected " + qubits + " parities, one for each qubit");
    }
    Block network = synthesis.withOutputs(rows).synthesize(source.polynomial());
    BlockBuilder out =
        new BlockBuilder(qubits).inline(network, IntStream.range(0, qubits).toArray());
    negated.stream().forEach(qubit -> out.append(Gate.X, qubit));
    return out.build();
  }
}
