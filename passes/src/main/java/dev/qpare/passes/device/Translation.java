package dev.qpare.passes.device;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.pass.Coupling;
import dev.qpare.passes.lowering.Lowering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a block in a basis. Kept and opaque gates stay as they are. */
public final class Translation {
  private static final Angle MINUS_QUARTER = Angle.ofEighths(-2);

  private final Basis basis;
  private final Set<String> kept;
  private final @Nullable Coupling coupling;
  private final int[] qubits;
  private final OneQubitRun[] runs;
  private final BlockBuilder out;

  private Translation(Basis basis, Set<String> kept, @Nullable Coupling coupling, int[] qubits) {
    this.basis = basis;
    this.kept = kept;
    this.coupling = coupling;
    this.qubits = qubits;
    runs = new OneQubitRun[qubits.length];
    Arrays.setAll(runs, wire -> basis.newRun());
    out = new BlockBuilder(qubits.length);
  }

  /** Translates a block, turning each two-qubit gate the way that the map, if any, allows. */
  public static Block of(Block block, Basis basis, Set<String> kept, @Nullable Coupling coupling) {
    Lowering.Borrowing borrowing =
        basis.isDiscrete() && coupling == null
            ? Lowering.Borrowing.FOR_CLIFFORD_T
            : Lowering.Borrowing.NEVER;
    return new Translation(basis, kept, coupling, MapConformance.identity(block))
        .write(new Lowering(kept, borrowing).lower(block));
  }

  private Block write(Block block) {
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      out.at(block, op);
      if (gate == Gate.CX) {
        cnot(block.wire(op, 0), block.wire(op, 1));
      } else if (gate == Gate.H) {
        runs[block.wire(op, 0)].hadamard();
      } else if (gate == Gate.X) {
        runs[block.wire(op, 0)].not();
      } else if (gate != null && gate.isPhase()) {
        if (basis.isDiscrete() && block.phaseOf(op).eighths() < 0) {
          throw new CircuitException(
              "Clifford+T cannot express a rotation by "
                  + block.phaseOf(op)
                  + "; choose a basis with rz or u3",
              block.position(op));
        }
        runs[block.wire(op, 0)].phase(block.phaseOf(op));
      } else {
        other(block, op);
      }
    }
    for (int wire = 0; wire < runs.length; wire++) {
      runs[wire].flush(out, wire);
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private void other(Block block, int op) {
    Instruction instruction = block.instruction(op);
    String name =
        instruction instanceof Gate gate && Collections.disjoint(gate.names(), kept)
            ? gate.qasmName()
            : instruction instanceof GateCall call
                    && call.body() != null
                    && !kept.contains(call.name())
                ? call.name()
                : null;
    if (name != null) {
      throw new CircuitException(
          "'" + name + "' has no exact form in this basis here", block.position(op));
    }
    for (int wire : block.wires(op)) {
      runs[wire].flush(out, wire);
    }
    List<Block> regions = new ArrayList<>(instruction.regions());
    regions.replaceAll(
        region ->
            instruction instanceof ControlFlow
                ? new Translation(basis, kept, coupling, MapConformance.qubitsOf(block, op, qubits))
                    .write(region)
                : of(region, basis, kept, null));
    out.append(instruction.withRegions(regions), block.angles(op), block.wires(op));
  }

  private void cnot(int control, int target) {
    boolean reversed =
        coupling != null
            && !coupling.allows(qubits[control], qubits[target])
            && coupling.allows(qubits[target], qubits[control]);
    int first = reversed ? target : control;
    int second = reversed ? control : target;
    Gate gate = basis.entangler();
    if (reversed) {
      runs[first].hadamard();
      runs[second].hadamard();
    }
    if (gate == Gate.CZ) {
      runs[second].hadamard();
    } else if (gate == Gate.ECR) {
      runs[first].phase(MINUS_QUARTER);
      runs[second].hadamard();
      runs[second].phase(MINUS_QUARTER);
      runs[second].hadamard();
    }
    runs[first].flush(out, first);
    runs[second].flush(out, second);
    out.append(gate, first, second);
    if (gate == Gate.CZ) {
      runs[second].hadamard();
    } else if (gate == Gate.ECR) {
      runs[first].not();
      out.addGlobalPhase(Angle.ofEighths(1));
    }
    if (reversed) {
      runs[first].hadamard();
      runs[second].hadamard();
    }
  }
}
