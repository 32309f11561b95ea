package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.ParityTracker;
import dev.qpare.rewrite.Axis;
import java.util.BitSet;
import java.util.List;

/**
 * Drops the gates that no measurement can see. Going backwards, it follows the Paulis that are
 * seen: those measured, and those of every rotation that had to stay. A gate that commutes with
 * them all changes no result.
 *
 * <p>The seen Paulis are never listed. For X and for Z on each wire, the set of those that
 * anticommute with it is kept as a parity's fingerprint, so that each gate takes constant time.
 */
final class UnseenGates {
  private final Block block;
  private final OpenGates open;
  private final ParityTracker anticommuting;
  private final int spare;
  private final BitSet kept = new BitSet();
  // The CNOTs that become a quarter turn about Z on the control and one about X on the target.
  private final BitSet separated = new BitSet();

  private UnseenGates(Block block, OpenGates open, long seed) {
    this.block = block;
    this.open = open;
    spare = 2 * block.wireCount();
    anticommuting = new ParityTracker(spare + 1, ParityTracker.FINGERPRINT_WORDS, seed);
  }

  static Circuit run(Circuit circuit, PassContext context) {
    Settings settings = context.settings();
    return circuit.withBody(sweep(circuit.body(), false, new OpenGates(settings), settings.seed()));
  }

  private static Block sweep(Block outer, boolean seenAtEnd, OpenGates open, long seed) {
    Block block = outer.mapRegions(region -> sweep(region, true, open, seed));
    UnseenGates gates = new UnseenGates(block, open, seed);
    for (int wire = 0; seenAtEnd && wire < block.wireCount(); wire++) {
      gates.see(wire, Axis.NONE);
    }
    for (int op = block.size() - 1; op >= 0; op--) {
      gates.kept.set(op, gates.mustStay(op));
    }
    return gates.kept.cardinality() == block.size() ? block : gates.rebuild();
  }

  private static int slot(int wire, Axis axis) {
    return 2 * wire + (axis == Axis.X ? 0 : 1);
  }

  private boolean isUnseen(int wire, Axis axis) {
    return (axis == Axis.Z || anticommuting.isConstant(slot(wire, Axis.X)))
        && (axis == Axis.X || anticommuting.isConstant(slot(wire, Axis.Z)));
  }

  /** Adds X or Z on a wire to the seen Paulis, or for no axis both. */
  private void see(int wire, Axis axis) {
    if (axis != Axis.Z) {
      anticommuting.renew(slot(wire, Axis.Z));
    }
    if (axis != Axis.X) {
      anticommuting.renew(slot(wire, Axis.X));
    }
  }

  private boolean mustStay(int op) {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof Barrier) {
      return true;
    }
    if (instruction instanceof Measure || instruction instanceof Reset) {
      // No phase survives either, and no value survives a reset.
      anticommuting.reset(slot(block.wire(op, 0), Axis.Z));
      anticommuting.reset(slot(block.wire(op, 0), Axis.X));
      if (instruction instanceof Measure) {
        see(block.wire(op, 0), Axis.Z);
      }
      return true;
    }
    List<Axis> axes = Axis.of(block, op);
    boolean unseen = isOnlyOpenGates(block, op);
    for (int i = 0; unseen && i < axes.size(); i++) {
      unseen = isUnseen(block.wire(op, i), axes.get(i));
    }
    if (unseen) {
      return false;
    }
    if (open.isClifford(block, op)) {
      return passClifford(op);
    }
    for (int i = 0; i < axes.size(); i++) {
      see(block.wire(op, i), axes.get(i));
    }
    return true;
  }

  /** A condition that calls a subroutine may do anything, and a while loop may never end. */
  private boolean isOnlyOpenGates(Block within, int op) {
    if (!(within.instruction(op) instanceof ControlFlow flow)) {
      return open.at(within, op) != null;
    }
    boolean plain = flow.kind() == ControlFlow.Kind.IF || flow.kind() == ControlFlow.Kind.FOR;
    for (Block region : flow.regions()) {
      for (int inner = 0; plain && inner < region.size(); inner++) {
        plain = isOnlyOpenGates(region, inner);
      }
    }
    return plain && flow.head().onlyReads();
  }

  /** Carries the seen Paulis back through a Clifford gate, and returns whether it stays whole. */
  private boolean passClifford(int op) {
    int x = slot(block.wire(op, 0), Axis.X);
    int z = slot(block.wire(op, 0), Axis.Z);
    Gate gate = block.gate(op);
    if (gate == Gate.CX) {
      int targetX = slot(block.wire(op, 1), Axis.X);
      int targetZ = slot(block.wire(op, 1), Axis.Z);
      // Where its rotation about ZX is unseen, the two quarter turns act on the seen Paulis as it
      // does.
      anticommuting.copy(z, spare);
      anticommuting.add(targetX, spare);
      separated.set(op, anticommuting.isConstant(spare));
      anticommuting.add(targetX, x);
      anticommuting.add(z, targetZ);
    } else if (gate == Gate.H) {
      anticommuting.copy(x, spare);
      anticommuting.copy(z, x);
      anticommuting.copy(spare, z);
    } else if (gate != Gate.X && block.phaseOf(op).eighths() % 4 == 2) {
      anticommuting.add(z, x);
    }
    return !separated.get(op);
  }

  private Block rebuild() {
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      if (kept.get(op)) {
        out.copy(block, op);
      } else if (separated.get(op)) {
        int target = block.wire(op, 1);
        out.at(block, op).append(Gate.S, block.wire(op, 0));
        out.append(Gate.H, target).append(Gate.S, target).append(Gate.H, target);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }
}
