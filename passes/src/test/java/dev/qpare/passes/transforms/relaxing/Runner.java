package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.IrVerifier;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** Runs pipelines for the tests of this package. */
final class Runner {
  private static final PassRegistry REGISTRY = PassRegistry.load();

  private Runner() {}

  static Circuit run(String pipeline, Circuit input, Settings settings) {
    Circuit output = Optimizer.of(REGISTRY.parse(pipeline)).optimize(input, settings);
    IrVerifier.verify(output);
    return output;
  }

  static List<String> skipped(String pipeline, Circuit input, Settings settings) {
    List<String> remarks = new ArrayList<>();
    PassListener listener =
        new PassListener() {
          @Override
          public void skipped(String whatAndWhy) {
            remarks.add(whatAndWhy);
          }
        };
    REGISTRY.parse(pipeline).run(input, PassContext.of(settings).listen(listener));
    return remarks;
  }

  static Circuit allZero(Block body) {
    BitSet zero = new BitSet();
    zero.set(0, body.wireCount());
    return Circuit.of(body).withZeroQubits(zero);
  }

  /** Returns random Clifford gates, and every so many gates a T gate or a Toffoli. */
  static Block nearlyClifford(long seed, int qubits, int gates, int every) {
    SplittableRandom random = new SplittableRandom(seed);
    BlockBuilder out = new BlockBuilder(qubits);
    List<Gate> letters = List.of(Gate.H, Gate.H, Gate.S, Gate.X);
    for (int op = 1; op <= gates; op++) {
      int[] wires = random.ints(0, qubits).distinct().limit(3).toArray();
      if (op % every == 0) {
        Gate gate = List.of(Gate.T, Gate.T, Gate.CCX, Gate.CCZ).get(random.nextInt(4));
        out.append(gate, List.of(), Arrays.copyOf(wires, gate.qubitCount()));
      } else if (random.nextBoolean()) {
        out.append(Gate.CX, wires[0], wires[1]);
      } else {
        out.append(letters.get(random.nextInt(letters.size())), wires[0]);
      }
    }
    return out.build();
  }

  static long cnots(Circuit circuit) {
    return Counts.of(circuit.body()).cx();
  }
}
