package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.MapConformance;
import dev.qpare.passes.shared.cost.RotationPairs;
import dev.qpare.passes.transforms.lowering.Lowering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a block in a basis. Kept and opaque gates stay as they are. */
public final class Translation {
  private final Basis basis;
  private final Settings settings;
  private final int[] qubits;
  private final OneQubitRun[] runs;
  // By wire, the run before a pair of CNOTs that is open around the wire's present run.
  private final OneQubitRun[] beforePair;
  private final BlockBuilder out;
  private final EntanglerWriter entanglers;

  private Translation(Basis basis, Settings settings, int[] qubits) {
    this.basis = basis;
    this.settings = settings;
    this.qubits = qubits;
    runs = new OneQubitRun[qubits.length];
    Arrays.setAll(runs, wire -> newRun());
    beforePair = new OneQubitRun[qubits.length];
    out = new BlockBuilder(qubits.length);
    Coupling map = settings.coupling().orElse(null);
    entanglers =
        new EntanglerWriter(
            basis,
            settings.maxAngle(),
            (first, second) ->
                map != null
                    && !map.allows(qubits[first], qubits[second])
                    && map.allows(qubits[second], qubits[first]),
            runs,
            out);
  }

  /** Translates a block, turning each two-qubit gate the way that the map, if any, allows. */
  public static Block of(Block block, Basis basis, Settings settings) {
    Block lowered = lowered(block, basis, settings);
    return new Translation(basis, settings, MapConformance.identity(block))
        .write(basis.exchanges() ? ExchangeRuns.of(lowered, basis, settings) : lowered);
  }

  /** Translates a block under the default settings, but for these. */
  public static Block of(Block block, Basis basis, Set<String> kept, @Nullable Coupling coupling) {
    Settings settings = Settings.defaults().withKeep(kept);
    return of(block, basis, coupling == null ? settings : settings.withCoupling(coupling));
  }

  public static Block lowered(Block block, Basis basis, Settings settings) {
    Lowering.Borrowing borrowing =
        basis.isDiscrete() && settings.coupling().isEmpty()
            ? Lowering.Borrowing.FOR_CLIFFORD_T
            : Lowering.Borrowing.NEVER;
    return new Lowering(settings.keep(), borrowing).using(settings.decompositions()).lower(block);
  }

  private OneQubitRun newRun() {
    boolean fewestPulses =
        basis.rotation() != null
            || settings.objective() == Objective.ERROR
            || settings.calibration().isPresent();
    return basis.isDiscrete()
        ? new CliffordTRun(basis.gates())
        : new EulerRun(basis, new EulerForm(settings.angleTolerance(), fewestPulses));
  }

  private Block write(Block block) {
    RotationPairs pairs = basis.rotation() == null ? null : new RotationPairs(block);
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      out.at(block, op);
      if (pairs != null && pairs.opens(op)) {
        openPair(block, op, pairs);
      } else if (pairs != null && pairs.closes(op)) {
        closePair(block, op, pairs);
      } else if (gate == Gate.CX) {
        entanglers.cnot(block.wire(op, 0), block.wire(op, 1));
      } else if (gate != null && gate == basis.entangler() && basis.exchanges()) {
        entanglers.append(gate, List.of(), block.wire(op, 0), block.wire(op, 1));
      } else if (gate == Gate.H) {
        runs[block.wire(op, 0)].hadamard();
      } else if (gate == Gate.X) {
        runs[block.wire(op, 0)].not();
      } else if (gate != null && gate.isPhase()) {
        if (basis.isDiscrete() && block.phaseOf(op).eighths() < 0) {
          throw new CircuitException(
              "Clifford+T cannot express a rotation by "
                  + block.phaseOf(op)
                  + "; allow an error with --approximate, or choose a basis with rz or u3",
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

  /**
   * Reads the CNOT as a CZ between Hadamards, and lets that CZ move along the quiet wire to meet
   * the second. The busy wire's gates between them are gathered in a run of their own.
   */
  private void openPair(Block block, int op, RotationPairs pairs) {
    boolean onTarget = pairs.busyOperand(op) == 1;
    int busy = block.wire(op, pairs.busyOperand(op));
    if (onTarget) {
      runs[busy].hadamard();
    }
    if (pairs.isNegated(op)) {
      runs[busy].phase(Angle.PI);
    }
    beforePair[busy] = runs[busy];
    runs[busy] = newRun();
    if (onTarget) {
      runs[busy].hadamard();
    }
  }

  private void closePair(Block block, int op, RotationPairs pairs) {
    int busy = block.wire(op, pairs.busyOperand(op));
    int target = block.wire(op, 1);
    runs[target].hadamard();
    EulerForm.AboutX between = ((EulerRun) runs[busy]).takeAboutX();
    runs[busy] = beforePair[busy];
    entanglers.betweenCzs(between, block.wire(op, 1 - pairs.busyOperand(op)), busy);
    runs[target].hadamard();
  }

  private void other(Block block, int op) {
    Set<String> kept = settings.keep();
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
                ? new Translation(basis, settings, MapConformance.qubitsOf(block, op, qubits))
                    .write(region)
                : of(region, basis, settings.withoutCoupling()));
    out.append(instruction.withRegions(regions), block.angles(op), block.wires(op));
  }
}
