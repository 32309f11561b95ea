package dev.qpare.passes.shared;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Variable;
import dev.qpare.ir.internal.ScratchBits;
import dev.qpare.pass.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a circuit anew, with ancillas to borrow and measurements whose outcomes are corrected. */
public final class Workspace {
  private final Circuit source;
  private final BlockBuilder out;
  private final int mostWires;
  private final BitSet free = new BitSet();
  // The source's own ancillas, where they are known to be zero.
  private final BitSet idle = new BitSet();
  private final Set<String> taken;
  private final Map<Integer, Register> bits = new LinkedHashMap<>();
  private int nextBit;

  /** Adds at most so many ancillas. */
  public Workspace(Circuit source, int room) {
    this.source = source;
    out = BlockBuilder.forRewriting(source.body(), source.body().size());
    mostWires = source.qubitCount() + room;
    taken = Widening.namesIn(source);
  }

  /** Like the constructor, but also lends the source's ancillas until the next {@link #copy}. */
  public static Workspace sharing(Circuit source, int room) {
    Workspace space = new Workspace(source, room);
    space.idle.set(source.ancillas().first(), source.ancillas().end());
    return space;
  }

  /** Returns why measurements cannot be added to a circuit, or null if they can. */
  public static @Nullable String obstacle(Circuit circuit, Settings settings) {
    Effects effects = circuit.body().effects();
    if (!settings.feedForward()) {
      return "they need --feed-forward";
    } else if (settings.coupling().isPresent() || circuit.isPlaced()) {
      return "the qubits have their places on a device";
    }
    return effects.mayLeave() || effects.isUnknown() || effects.touchesEveryQubit()
        ? "a statement may end the program, or acts on every qubit"
        : null;
  }

  public BlockBuilder out() {
    return out;
  }

  /** Copies an operation of a block on the source's wires. */
  public void copy(Block block, int op) {
    out.copy(block, op);
    for (int i = 0; i < block.arity(op); i++) {
      touch(block.wire(op, i));
    }
    if (block.instruction(op) instanceof Reset
        && source.ancillas().count() > 0
        && block.wire(op, 0) >= source.ancillas().first()) {
      idle.set(block.wire(op, 0));
    }
  }

  /** Notes that the source uses a wire here. */
  public void touch(int wire) {
    idle.clear(wire);
  }

  /** Returns how many ancillas can be borrowed now. */
  public int available() {
    return idle.cardinality() + free.cardinality() + mostWires - out.wireCount();
  }

  /** Returns a wire in the zero state. One must be {@link #available}. */
  public int borrow() {
    BitSet pool = idle.isEmpty() ? free : idle;
    int wire = pool.nextSetBit(0);
    if (wire >= 0) {
      pool.clear(wire);
      return wire;
    } else if (out.wireCount() == mostWires) {
      throw new IllegalStateException("no ancilla is left");
    }
    return out.addWires(1).wireCount() - 1;
  }

  /** Takes back a borrowed wire, which is zero again. */
  public void giveBack(int wire) {
    (wire < source.qubitCount() ? idle : free).set(wire);
  }

  /** Writes the AND of two wires into one that is zero, with four T gates. */
  public void and(int first, int second, int target) {
    out.append(Gate.H, target).append(Gate.T, target);
    out.append(Gate.CX, first, target).append(Gate.TDG, target);
    out.append(Gate.CX, second, target).append(Gate.T, target);
    out.append(Gate.CX, first, target).append(Gate.TDG, target);
    out.append(Gate.H, target).append(Gate.SDG, target);
  }

  /** Clears a wire that holds the AND of two others, with no T gate. */
  public void undoAnd(int first, int second, int target) {
    out.append(Gate.H, target);
    measure(target, new BlockBuilder(2).append(Gate.CZ, 0, 1).build(), first, second);
  }

  /** Measures and resets a wire, and on the outcome 1 runs gates that are on this block's wires. */
  public void measure(int wire, Consumer<BlockBuilder> correction) {
    BlockBuilder wide = new BlockBuilder(out.wireCount());
    correction.accept(wide);
    Block gates = wide.build();
    int[] wires =
        IntStream.range(0, gates.size())
            .flatMap(op -> Arrays.stream(gates.wires(op)))
            .distinct()
            .toArray();
    int[] places = new int[gates.wireCount()];
    IntStream.range(0, wires.length).forEach(i -> places[wires[i]] = i);
    measure(wire, new BlockBuilder(wires.length).inline(gates, places).build(), wires);
  }

  /** Measures and resets a wire, and on the outcome 1 runs a block on some others. */
  public void measure(int wire, Block correction, int... wires) {
    // OpenQASM 2 tests whole registers only, so each bit is one.
    Variable bit = Variable.of(bits.computeIfAbsent(wire, key -> newBit()));
    out.append(new Measure(Expression.Index.of(bit, 0)), List.of(), wire);
    if (correction.size() > 0) {
      Expression isOne = new Expression.Binary(Operator.EQUAL, bit, Expression.of(1));
      out.append(
          ControlFlow.of(ControlFlow.Kind.IF, isOne, correction.withGlobalPhase(Angle.ZERO)),
          List.of(),
          wires);
    }
    out.append(new Reset(), List.of(), wire);
  }

  private Register newBit() {
    while (taken.contains(ScratchBits.register(nextBit).name())) {
      nextBit++;
    }
    return ScratchBits.register(nextBit++);
  }

  /** Returns the circuit, with the source's global phase and what was added. */
  public Circuit finish() {
    Circuit wide =
        Widening.withBody(source, out.addGlobalPhase(source.body().globalPhase()).build());
    List<Register> all = new ArrayList<>(source.bitRegisters());
    all.addAll(bits.values());
    return wide.withRegisters(wide.qubitRegisters(), all, wide.body());
  }
}
