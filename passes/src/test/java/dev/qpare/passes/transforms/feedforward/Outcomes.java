package dev.qpare.passes.transforms.feedforward;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Format;
import dev.qpare.ir.IrVerifier;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Variable;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Interpreter;
import dev.qpare.verify.CertificateRecorder;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs pipelines that measure, and holds their results to the interpreter and the checker. */
final class Outcomes {
  private Outcomes() {}

  static Settings withAncillas(int count) {
    return Settings.defaults().withObjective(Objective.T).withFeedForward(true).withAncillas(count);
  }

  /** Returns the result, which the checker has proved by its certificate. */
  static Circuit proved(String pipeline, Circuit input, Settings settings) {
    CertificateRecorder recorder = new CertificateRecorder();
    Circuit result =
        Optimizer.of(PassRegistry.load().parse(pipeline))
            .optimize(input, PassContext.of(settings).listen(recorder));
    IrVerifier.verify(result);
    Verdict verdict =
        EquivalenceChecker.of(settings).check(input, result, recorder.certificate(input, result));
    assertInstanceOf(Verdict.Equal.class, verdict, () -> verdict.describe() + "\n" + input.body());
    return result;
  }

  /** Returns whether the result does what the input does for every outcome, with clean ancillas. */
  static boolean agree(Circuit input, Circuit result) {
    BitSet zero = input.zeroQubits();
    zero.set(input.qubitCount(), result.qubitCount());
    return Interpreter.agree(
        forgetting(input, input, result).withZeroQubits(zero),
        forgetting(result, input, result),
        Interpreter.Scope.STATES);
  }

  /** Returns a program on the result's registers that ends by clearing the added bits. */
  private static Circuit forgetting(Circuit program, Circuit input, Circuit result) {
    BlockBuilder out =
        new BlockBuilder(result.qubitCount())
            .inline(program.body(), IntStream.range(0, program.qubitCount()).toArray());
    for (Register bits : result.bitRegisters()) {
      if (!input.bitRegisters().contains(bits)) {
        out.append(new Statement.Assign(Variable.of(bits), Expression.of(0)), List.of());
      }
    }
    return Circuit.of(Format.QASM3, result.qubitRegisters(), result.bitRegisters(), out.build());
  }

  static long measurements(Circuit circuit) {
    Block body = circuit.body();
    return IntStream.range(0, body.size())
        .filter(op -> body.instruction(op) instanceof Measure)
        .count();
  }

  static long tGates(Circuit circuit) {
    return Counts.of(circuit.body()).t();
  }

  /** Draws gates from a list of names, such as {@code ccx} or {@code p(0.3)}. */
  static List<String> draw(SplittableRandom random, int qubits, int count, String names) {
    String[] all = names.split(" ", -1);
    List<String> gates = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = all[random.nextInt(all.length)];
      int arity = name.startsWith("cc") ? 3 : name.startsWith("c") ? 2 : 1;
      gates.add(
          name
              + random
                  .ints(0, qubits)
                  .distinct()
                  .limit(arity)
                  .mapToObj(wire -> " " + wire)
                  .collect(Collectors.joining()));
    }
    return gates;
  }

  static Circuit circuit(int qubits, List<String> gates) {
    return circuit(qubits, String.join(";", gates));
  }

  static Circuit circuit(int qubits, String gates) {
    return Circuit.of(
        Format.QASM2,
        List.of(Register.of("q", qubits)),
        List.of(Register.of("c", qubits)),
        Blocks.parse(qubits, gates));
  }
}
