package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Modifier;
import dev.qpare.pass.Decomposition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes gates in primitives, choosing among their expansions. */
public final class Lowering {
  /** When a gate with many controls may borrow qubits that it leaves idle. */
  public enum Borrowing {
    /** Never, as on a device, where they may be far away. */
    NEVER,
    /** Where that takes fewer CNOTs. */
    WHERE_CHEAPER,
    /** Where that gives Clifford+T gates. A gate that would need others stays whole. */
    FOR_CLIFFORD_T
  }

  private final Set<String> keptNames;
  private final Set<Gate> keptGates = EnumSet.noneOf(Gate.class);
  private final Borrowing borrowing;
  private final Map<Gate, Block> plainDecompositions = new HashMap<>();
  private final Map<String, Decomposition> offered = new HashMap<>();

  /** Leaves whole the gates and calls with these names. */
  public Lowering(Set<String> keptNames, Borrowing borrowing) {
    this.keptNames = keptNames;
    this.borrowing = borrowing;
    for (String name : keptNames) {
      Gate gate = Gate.named(name);
      if (gate != null) {
        keptGates.add(gate);
      }
    }
  }

  /** Uses these decompositions, in place of the gate table's and of the calls' own bodies. */
  public Lowering using(List<Decomposition> decompositions) {
    decompositions.forEach(decomposition -> offered.put(decomposition.name(), decomposition));
    return this;
  }

  /** Lowers a block and its regions. */
  public Block lower(Block block) {
    Block source = block.mapRegions(this::lower);
    int toffolis = 0;
    boolean lowered = true;
    boolean controlled = false;
    for (int op = 0; op < source.size(); op++) {
      Gate gate = source.gate(op);
      if (gate == null) {
        if (source.instruction(op) instanceof GateCall call && isExpandable(call)) {
          lowered = false;
          controlled |= call.controlCount() > 0;
        }
      } else if (gate == Gate.P) {
        lowered &= source.phaseOf(op).eighths() < 0 || keptGates.contains(gate);
      } else if (!gate.isPrimitive() && !keptGates.contains(gate)) {
        lowered = false;
        toffolis += gate == Gate.CCX || gate == Gate.CCZ ? 1 : 0;
      }
    }
    if (lowered) {
      return source;
    }
    if (controlled) {
      source = UndoneCalls.drop(source, this::isExpandable);
    }
    PrimitiveWriter writer = new PrimitiveWriter(source, toffolis);
    int[] wireMap = new int[source.wireCount()];
    for (int wire = 0; wire < wireMap.length; wire++) {
      wireMap[wire] = wire;
    }
    for (int op = 0; op < source.size(); op++) {
      writer.at(op);
      append(writer, source, op, wireMap);
    }
    writer.addGlobalPhase(source.globalPhase());
    return writer.build();
  }

  private boolean isExpandable(GateCall call) {
    return call.body() != null && !keptNames.contains(call.name());
  }

  private void append(PrimitiveWriter writer, Block block, int op, int[] wireMap) {
    Gate gate = block.gate(op);
    if (!offered.isEmpty() && appendOffered(writer, block, op, wireMap)) {
      return;
    }
    if (gate == null) {
      if (!(block.instruction(op) instanceof GateCall call
          && isExpandable(call)
          && appendCall(writer, call, wires(block, op, wireMap)))) {
        writer.copy(block, op, wireMap);
      }
    } else if (keptGates.contains(gate) && (gate == Gate.P || !gate.isPrimitive())) {
      writer.copy(block, op, wireMap);
    } else if (gate == Gate.CX) {
      writer.cnot(wireMap[block.wire(op, 0)], wireMap[block.wire(op, 1)]);
    } else if (gate == Gate.H) {
      writer.hadamard(wireMap[block.wire(op, 0)]);
    } else if (gate == Gate.X) {
      writer.not(wireMap[block.wire(op, 0)]);
    } else if (gate.isPhase()) {
      writer.phase(block.phaseOf(op), wireMap[block.wire(op, 0)]);
    } else if (gate == Gate.CCX || gate == Gate.CCZ) {
      int target = wireMap[block.wire(op, 2)];
      if (gate == Gate.CCX) {
        writer.hadamard(target);
      }
      writer.ccz(wireMap[block.wire(op, 0)], wireMap[block.wire(op, 1)], target);
      if (gate == Gate.CCX) {
        writer.hadamard(target);
      }
    } else if ((gate == Gate.C3X || gate == Gate.C4X) && borrowing == Borrowing.FOR_CLIFFORD_T) {
      if (!appendCall(writer, asControlledNot(gate), wires(block, op, wireMap))) {
        writer.copy(block, op, wireMap);
      }
    } else {
      appendAll(writer, decomposition(gate, block, op), wires(block, op, wireMap));
    }
  }

  private boolean appendOffered(PrimitiveWriter writer, Block block, int op, int[] wireMap) {
    Instruction instruction = block.instruction(op);
    String name =
        instruction instanceof Gate gate && !keptGates.contains(gate)
            ? gate.qasmName()
            : instruction instanceof GateCall call && isExpandable(call) ? call.name() : "";
    Decomposition decomposition = offered.get(name);
    Block gates = decomposition == null ? null : decomposition.of(block, op);
    if (gates == null) {
      return false;
    }
    List<Modifier> modifiers = instruction instanceof GateCall call ? call.modifiers() : List.of();
    // Within its own decomposition, a gate has its usual one.
    offered.remove(name);
    boolean written =
        appendCall(writer, new GateCall(name, modifiers, gates), wires(block, op, wireMap));
    offered.put(name, decomposition);
    return written;
  }

  private static GateCall asControlledNot(Gate gate) {
    return new GateCall(
        "x",
        List.of(new Modifier.Control(gate.qubitCount() - 1, false)),
        new BlockBuilder(1).append(Gate.X, 0).build());
  }

  private Block decomposition(Gate gate, Block block, int op) {
    Block known = plainDecompositions.get(gate);
    if (known == null) {
      known = gate.decomposition(block.angles(op));
      if (gate.angleCount() == 0) {
        plainDecompositions.put(gate, known);
      }
    }
    return known;
  }

  private void appendAll(PrimitiveWriter writer, Block block, int[] wireMap) {
    for (int op = 0; op < block.size(); op++) {
      append(writer, block, op, wireMap);
    }
    writer.addGlobalPhase(block.globalPhase());
  }

  private boolean appendCall(PrimitiveWriter writer, GateCall call, int[] wires) {
    Block body = expansion(call, wires.length, writer.wireCount() - wires.length);
    if (body != null) {
      appendAll(writer, body, withIdleWires(wires, body.wireCount()));
    }
    return body != null;
  }

  private @Nullable Block expansion(GateCall call, int arity, int idleCount) {
    if (call.controlCount() == 0 || arity <= 3 || borrowing == Borrowing.NEVER) {
      return Expansion.of(call);
    }
    Block borrowed = Expansion.of(call, Math.min(idleCount, arity - 3));
    if (borrowing == Borrowing.FOR_CLIFFORD_T) {
      return idleCount == 0 ? null : borrowed;
    }
    if (borrowed == null || idleCount == 0) {
      return borrowed;
    }
    Block alone = Expansion.of(call);
    return alone != null && Counts.of(alone).cx() <= Counts.of(borrowed).cx() ? alone : borrowed;
  }

  private static int[] withIdleWires(int[] busy, int total) {
    if (total == busy.length) {
      return busy;
    }
    BitSet taken = new BitSet();
    for (int wire : busy) {
      taken.set(wire);
    }
    int[] wires = Arrays.copyOf(busy, total);
    int idle = -1;
    for (int i = busy.length; i < total; i++) {
      idle = taken.nextClearBit(idle + 1);
      wires[i] = idle;
    }
    return wires;
  }

  private static int[] wires(Block block, int op, int[] wireMap) {
    int[] wires = block.wires(op);
    for (int i = 0; i < wires.length; i++) {
      wires[i] = wireMap[wires[i]];
    }
    return wires;
  }
}
