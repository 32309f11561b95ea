package dev.qpare.passes.checker.gadgets;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.internal.ScratchBits;
import dev.qpare.passes.checker.Finding.Equal;
import dev.qpare.passes.checker.Primitives;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program with its scratch measurements deferred: an outcome stays on a qubit, which controls the
 * correction and is then moved to a fresh wire and discarded. Programs whose purifications are
 * equal do the same for every outcome. Each discarded outcome gets a Hadamard, which changes
 * nothing, but leaves it zero just if it was a fair coin that the correction made up for.
 */
final class Purification {
  private static final int LOST = -1;

  private final Circuit source;
  private final Block block;
  private final int firstAdded;
  private final Set<Variable> scratch;
  private final BlockBuilder out;
  // By scratch bit, the wire that holds its value; and the measured wires that still do so.
  private final Map<Variable, Integer> holders = new HashMap<>();
  private final Map<Integer, Variable> measured = new TreeMap<>();
  private final List<Integer> copies = new ArrayList<>();
  // The resets after which the outcome on their wire is still read.
  private final BitSet readLater = new BitSet();
  private final BitSet replaced = new BitSet();
  private final Map<Integer, Heralded> rotations = new HashMap<>();
  private Equal lifted = Equal.TRIVIALLY;
  private @Nullable String obstacle;

  /** Every reset from a given wire on is deferred too. */
  Purification(Circuit source, int firstAdded, BitSet zero) {
    this.source = source;
    this.firstAdded = firstAdded;
    block = ScratchBits.joinCorrections(source.body());
    scratch = ScratchBits.of(source);
    out = new BlockBuilder(block.wireCount(), block.size());
    Effects effects = block.effects();
    if (effects.mayLeave() || effects.isUnknown() || effects.touchesEveryQubit()) {
      obstacle = "a statement may end the program, or acts on every qubit";
      return;
    }
    survey(zero);
    for (int op = 0; op < block.size() && obstacle == null; op++) {
      out.at(block, op);
      follow(op);
    }
    List.copyOf(measured.keySet()).forEach(this::copyOutcome);
    copies.forEach(wire -> out.append(Gate.H, wire));
  }

  /** Returns why the measurements cannot be deferred, or null. */
  @Nullable String obstacle() {
    return obstacle;
  }

  /** Returns what it took to replace gadgets by rotations. */
  Equal lifted() {
    return lifted;
  }

  int discarded() {
    return out.wireCount() - block.wireCount();
  }

  /** Returns the program, with so many wires to discard after its own. */
  Circuit circuit(int discarded) {
    int kept = block.wireCount();
    int last = out.wireCount() - 1;
    // Numbered from the end, the wires of two programs line up where those end alike.
    int[] places =
        IntStream.rangeClosed(0, last).map(w -> w < kept ? w : kept + last - w).toArray();
    List<Register> qubits = new ArrayList<>(source.qubitRegisters());
    if (discarded > 0) {
      qubits.add(Register.of("#discarded", discarded));
    }
    return Circuit.of(
            source.format(),
            qubits,
            source.bitRegisters().stream().filter(bits -> !ScratchBits.isOne(bits)).toList(),
            new BlockBuilder(kept + discarded, out.size()).inline(out.build(), places).build())
        .withDeclarations(source.declarations());
  }

  private @Nullable Variable written(int op) {
    return block.instruction(op) instanceof Measure measure
        ? ifScratch(ScratchBits.variableOf(measure.bit()))
        : null;
  }

  private @Nullable Variable tested(int op) {
    return ifScratch(ScratchBits.testedBy(block.instruction(op)));
  }

  private @Nullable Variable ifScratch(@Nullable Variable bit) {
    return bit != null && scratch.contains(bit) ? bit : null;
  }

  private void survey(BitSet zero) {
    Set<Variable> wanted = new HashSet<>();
    for (int op = block.size() - 1; op >= 0; op--) {
      Variable bit = written(op);
      Variable read = tested(op);
      if (read != null) {
        wanted.add(read);
      } else if (block.instruction(op) instanceof Reset) {
        int measurement = block.definition(block.operand(op, 0));
        readLater.set(op, measurement != Block.NONE && wanted.contains(written(measurement)));
      } else if (bit != null) {
        wanted.remove(bit);
        boolean corrected = op + 1 < block.size() && bit.equals(tested(op + 1));
        Heralded gadget = corrected ? Heralded.at(block, op, zero) : null;
        if (gadget != null) {
          gadget.operations().forEach(replaced::set);
          rotations.put(op, gadget);
          lifted = lifted.and(Equal.numerical("each outcome's matrix", gadget.error()));
        }
      }
    }
  }

  private void follow(int op) {
    Variable bit = written(op);
    Variable read = tested(op);
    int[] wires = block.wires(op);
    Heralded gadget = rotations.get(op);
    if (gadget != null && bit != null) {
      overwrite(bit, LOST);
      copyOutcome(gadget.wire());
      out.phase(gadget.angle(), gadget.wire());
    }
    if (replaced.get(op) || (block.instruction(op) instanceof Reset && defersReset(op, wires[0]))) {
      return;
    }
    Arrays.stream(wires).forEach(this::copyOutcome);
    if (bit != null) {
      overwrite(bit, wires[0]);
      measured.put(wires[0], bit);
    } else if (read != null) {
      correct(op, holders.getOrDefault(read, LOST), wires);
    } else if (usesScratch(block.effects(op))) {
      refuse(op, "uses a scratch bit other than by measuring into it or testing it for 1");
    } else {
      out.copy(block, op);
    }
  }

  /** Writes the reset of an added ancilla, or of a qubit just measured into a scratch bit. */
  private boolean defersReset(int op, int wire) {
    Variable bit = measured.remove(wire);
    if (bit == null && wire < firstAdded) {
      return false;
    }
    int fresh = freshWire();
    if (bit != null && readLater.get(op)) {
      holders.put(bit, fresh);
      copies.add(fresh);
    } else if (bit != null) {
      holders.put(bit, LOST);
      out.append(Gate.H, wire);
    }
    out.append(Gate.CX, wire, fresh).append(Gate.CX, fresh, wire);
    return true;
  }

  private int freshWire() {
    return out.addWires(1).wireCount() - 1;
  }

  private void overwrite(Variable bit, int holder) {
    Integer old = holders.get(bit);
    if (old != null && bit.equals(measured.get(old))) {
      copyOutcome(old);
    }
    holders.put(bit, holder);
  }

  /** Before a measured qubit is used again, its outcome goes to a wire of its own. */
  private void copyOutcome(int wire) {
    Variable bit = measured.remove(wire);
    if (bit != null) {
      int fresh = freshWire();
      out.append(Gate.CX, wire, fresh);
      holders.put(bit, fresh);
      copies.add(fresh);
    }
  }

  private boolean usesScratch(Effects effects) {
    return !scratch.isEmpty()
        && (effects.usesAnyVariable()
            || Stream.concat(effects.reads().stream(), effects.writes().stream())
                .anyMatch(cell -> scratch.contains(cell.variable())));
  }

  private void correct(int op, int control, int[] wires) {
    Block gates = Expansion.toPrimitives(block.instruction(op).regions().get(0));
    if (control == LOST || !Primitives.allGates(gates) || usesScratch(gates.effects())) {
      refuse(op, "is no correction by gates that follows its measurement");
      return;
    }
    out.phase(Coin.phaseOf(block, op).negate(), control);
    // Hadamards that undo each other may as well run for both outcomes.
    BitSet odd = new BitSet();
    IntStream.range(0, gates.size())
        .filter(gate -> gates.gate(gate) == Gate.H)
        .forEach(gate -> odd.flip(gates.wire(gate, 0)));
    for (int gate = 0; gate < gates.size(); gate++) {
      int[] on = Draft.wiresOf(gates, gate, wires);
      Gate kind = gates.gate(gate);
      if (kind == Gate.H && odd.get(gates.wire(gate, 0))) {
        out.append(Gate.CH, control, on[0]);
      } else if (kind == Gate.H) {
        out.append(Gate.H, on[0]);
      } else if (kind == Gate.CX) {
        out.append(Gate.CCX, control, on[0], on[1]);
      } else if (kind == Gate.X || kind == Gate.Z) {
        out.append(kind == Gate.X ? Gate.CX : Gate.CZ, control, on[0]);
      } else {
        out.append(Gate.CP, List.of(gates.phaseOf(gate)), control, on[0]);
      }
    }
  }

  private void refuse(int op, String what) {
    int line = block.position(op).line();
    obstacle = (line == 0 ? "a statement " : "the statement in line " + line + " ") + what;
  }
}
