package dev.qpare.rewrite;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A block under edit, as a {@link Pattern} sees it. Operations and values are ints, numbered as in
 * {@link Block}, with inserted ones after the block's own. Every edit takes constant time and shows
 * at once in the links.
 */
public final class Rewriter {
  /** The most operations that {@link #findEarlier} passes on a wire, which keeps a sweep linear. */
  public static final int REACH = 64;

  // An operation's code is one of these three, or FIRST_GATE plus its gate's ordinal.
  private static final byte ERASED = 0;
  private static final byte FIXED = 1;
  private static final byte CALL = 2;
  private static final byte FIRST_GATE = 3;
  private static final @Nullable Gate[] GATES = new Gate[FIRST_GATE + Gate.values().length];
  private static final Axis[][] AXES = new Axis[GATES.length][];

  static {
    for (Gate gate : Gate.values()) {
      GATES[code(gate)] = gate;
      AXES[code(gate)] = new Axis[gate.qubitCount()];
      for (int i = 0; i < gate.qubitCount(); i++) {
        AXES[code(gate)][i] = Axis.of(gate, i);
      }
    }
  }

  /** An operation of {@code source}, which stands where the block's own {@code anchor} stood. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Inserted(Block source, int op, int[] wires, int firstValue, int anchor) {}

  final Block block;
  final Links links;
  final List<Inserted> inserted = new ArrayList<>();
  // The operations that were turned into another gate in place.
  final BitSet replaced = new BitSet();
  private final int size;
  private final Kept kept;
  private final List<Integer> wiresOfInserted = new ArrayList<>();
  // By operation, from Block.NONE on.
  private byte[] codes;
  private Angle globalPhase;
  private int edits;
  private int erasures;
  private boolean looseInsertions;
  private int visited;
  private @Nullable IntConsumer watcher;

  Rewriter(Block block, Kept kept) {
    this.block = block;
    this.kept = kept;
    size = block.size();
    int spare = size / 32 + 8;
    codes = new byte[1 + size + spare];
    links = new Links(block, spare);
    globalPhase = block.globalPhase();
    byte[] gateCodes = new byte[Gate.values().length];
    for (Gate gate : Gate.values()) {
      gateCodes[gate.ordinal()] = kept.holds(gate) ? FIXED : code(gate);
    }
    for (int op = 0, value = block.wireCount(); op < size; op++) {
      Gate gate = block.gate(op);
      codes[op + 1] = gate != null ? gateCodes[gate.ordinal()] : codeOf(block, op, null);
      for (Axis axis : gate != null ? AXES[code(gate)] : Axis.of(block, op).toArray(new Axis[0])) {
        links.append(block.wireOf(value), value++, op, axis);
      }
    }
  }

  private byte codeOf(Block source, int op, @Nullable Gate gate) {
    if (gate != null) {
      return kept.holds(gate) ? FIXED : code(gate);
    }
    return source.instruction(op) instanceof GateCall call && !kept.holds(call) ? CALL : FIXED;
  }

  private static byte code(Gate gate) {
    return (byte) (FIRST_GATE + gate.ordinal());
  }

  /**
   * Returns the pass that applies patterns, in regions too, until none applies anywhere. After an
   * edit, its neighbours are looked at again. Patterns that never settle are stopped after a number
   * of steps linear in the circuit, and that is reported as skipped work.
   */
  public static Pass pass(Pattern... patterns) {
    List<Pattern> all = List.of(patterns);
    return (circuit, context) ->
        circuit.withBody(new Driver(context).toFixedPoint(circuit.body(), all));
  }

  /**
   * Shows a pattern each of a block's gates and calls once, in program order and in regions too,
   * but not those that it inserts. Returns the block itself if nothing changed.
   */
  public static Block sweep(Block block, PassContext context, Pattern pattern) {
    return new Driver(context).sweep(block, pattern);
  }

  /**
   * Returns an operation's gate. It is null for a kept gate, so that no pattern matches one, for
   * what is not a gate of the table, and for {@link Block#NONE}.
   */
  public @Nullable Gate gate(int op) {
    return GATES[codes[op + 1]];
  }

  /** Returns what an operation does. */
  public Instruction instruction(int op) {
    Gate gate = gate(op);
    if (gate != null) {
      return gate;
    }
    return op < size
        ? block.instruction(op)
        : insertion(op).source().instruction(insertion(op).op());
  }

  /** Returns an operation's angles. */
  public List<Angle> angles(int op) {
    Gate gate = gate(op);
    if (gate != null && gate.angleCount() == 0) {
      return List.of();
    }
    return op < size ? block.angles(op) : insertion(op).source().angles(insertion(op).op());
  }

  /** Returns an operation's number of operands. */
  public int arity(int op) {
    return op < size ? block.arity(op) : insertion(op).wires().length;
  }

  /** Returns the wire of an operand. */
  public int wire(int op, int index) {
    return op < size ? block.wire(op, index) : insertion(op).wires()[index];
  }

  /** Returns a value that an operation consumes. */
  public int operand(int op, int index) {
    return links.before(result(op, index));
  }

  /** Returns a value that an operation defines, on the wire of the operand with that index. */
  public int result(int op, int index) {
    return index + (op < size ? block.result(op, 0) : firstValueOfInserted(op));
  }

  /** Returns the operation that defines a value, or {@link Block#NONE} for a block argument. */
  public int definition(int value) {
    return links.definition(value);
  }

  /** Returns the operation that consumes a value, or {@link Block#NONE} for a block result. */
  public int use(int value) {
    return links.definition(links.after(value));
  }

  /** Returns the value that a value's definition consumes on its wire; for an argument, itself. */
  public int before(int value) {
    return links.before(value);
  }

  /** Returns the axis that a value's definition has on its wire. */
  public Axis axis(int value) {
    return links.axis(value);
  }

  /** Returns whether two operations are known to commute. */
  public boolean commute(int first, int second) {
    for (int i = 0; i < arity(first); i++) {
      Axis axis = axis(result(first, i));
      for (int j = 0; j < arity(second); j++) {
        if (wire(first, i) == wire(second, j)
            && (axis == Axis.NONE || axis != axis(result(second, j)))) {
          return false;
        }
      }
    }
    return isPure(first) || isPure(second);
  }

  /**
   * Returns the nearest earlier operation that is wanted, acts on all of this one's wires, and has
   * only what commutes with this one between them. It is {@link Block#NONE} if there is none.
   */
  public int findEarlier(int op, IntPredicate wanted) {
    int last = arity(op) - 1;
    Axis axis = axis(result(op, last));
    int value = operand(op, last);
    for (int step = 0; step < REACH && definition(value) != Block.NONE; step++) {
      if (wanted.test(definition(value)) && canMeet(op, definition(value))) {
        return definition(value);
      }
      if (axis == Axis.NONE || axis(value) != axis) {
        break;
      }
      value = before(value);
    }
    return Block.NONE;
  }

  /** Returns whether an operation commutes its way back to an earlier one on each of its wires. */
  public boolean canMeet(int op, int earlier) {
    for (int i = 0, arity = arity(op); i < arity; i++) {
      Axis axis = axis(result(op, i));
      int value = operand(op, i);
      for (int step = 0; definition(value) != earlier; step++) {
        if (step == REACH || axis == Axis.NONE || axis(value) != axis) {
          return false;
        }
        value = before(value);
      }
    }
    return true;
  }

  /** Removes a gate or a call. The uses of its results get its operands. */
  public void erase(int op) {
    beginEdit(op);
    int first = result(op, 0);
    for (int i = 0, arity = arity(op); i < arity; i++) {
      links.erase(first + i);
    }
    codes[op + 1] = ERASED;
    erasures++;
  }

  /**
   * Turns an operation into a gate that takes no angle, on the same operands. It keeps its number.
   */
  public void replace(int op, Gate gate) {
    if (gate.angleCount() != 0 || gate.qubitCount() != arity(op)) {
      throw new IllegalArgumentException(
          gate.qasmName() + " does not fit in place of " + instruction(op));
    }
    beginEdit(op);
    codes[op + 1] = code(gate);
    replaced.set(op);
    for (int i = 0; i < gate.qubitCount(); i++) {
      links.define(result(op, i), op, AXES[code(gate)][i]);
    }
  }

  /** Puts gates, and their global phase, in an operation's place. Their wire i is its operand i. */
  public void replace(int op, Block gates) {
    requireEditable(op);
    insertBefore(op, gates);
    erase(op);
  }

  /** Puts gates, and their global phase, before an operation. Their wire i is its operand i. */
  public void insertBefore(int op, Block gates) {
    int[] wires = new int[arity(op)];
    int[] later = new int[wires.length];
    for (int i = 0; i < wires.length; i++) {
      wires[i] = wire(op, i);
      later[i] = result(op, i);
    }
    splice(gates, wires, later, op);
  }

  /**
   * Puts gates, and their global phase, on values that can be live at the same time. Their wire i
   * consumes value i, and what consumed that value gets their result instead.
   */
  public void insert(Block gates, int... values) {
    int[] wires = new int[values.length];
    int[] later = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      int firstInserted = links.count() - wiresOfInserted.size();
      wires[i] =
          values[i] < firstInserted
              ? block.wireOf(values[i])
              : wiresOfInserted.get(values[i] - firstInserted);
      later[i] = links.isErased(values[i]) ? values[i] : links.after(values[i]);
    }
    if (Arrays.stream(wires).distinct().count() < wires.length) {
      throw new IllegalArgumentException("two of the values are on one wire");
    }
    looseInsertions = true;
    splice(gates, wires, later, visited);
  }

  /** Multiplies the block by e^(i angle). */
  public void addGlobalPhase(Angle angle) {
    if (!angle.isWholeTurns()) {
      globalPhase = globalPhase.plus(angle).reduced();
      edits++;
    }
  }

  private void splice(Block gates, int[] wires, int[] later, int beside) {
    if (gates.wireCount() != wires.length) {
      throw new IllegalArgumentException(
          "gates on " + gates.wireCount() + " wires do not fit on " + wires.length);
    }
    for (int value : later) {
      if (links.isErased(value)) {
        throw new IllegalArgumentException("the value %" + value + " has been erased");
      }
    }
    int anchor = beside < size ? beside : insertion(beside).anchor();
    for (int source = 0; source < gates.size(); source++) {
      if (gates.gate(source) == null && !(gates.instruction(source) instanceof GateCall)) {
        throw new IllegalArgumentException(
            "only gates can be inserted, not " + gates.instruction(source));
      }
      int op = count();
      int[] own = gates.wires(source);
      inserted.add(new Inserted(gates, source, own, links.count(), anchor));
      codes = op + 1 < codes.length ? codes : Arrays.copyOf(codes, 2 * codes.length);
      codes[op + 1] = codeOf(gates, source, gates.gate(source));
      for (int i = 0; i < own.length; i++) {
        links.insertBefore(later[own[i]], op, Axis.of(gates.gate(source), i));
        own[i] = wires[own[i]];
        wiresOfInserted.add(own[i]);
      }
      edits++;
      touchAround(op);
    }
    addGlobalPhase(gates.globalPhase());
  }

  private void beginEdit(int op) {
    requireEditable(op);
    edits++;
    if (watcher != null) {
      touchAround(op);
    }
  }

  private void requireEditable(int op) {
    if (!isEditable(op)) {
      throw new IllegalArgumentException("operation " + op + " is kept, erased or not a gate");
    }
  }

  private void touchAround(int op) {
    for (int i = 0; watcher != null && i < arity(op); i++) {
      watcher.accept(definition(operand(op, i)));
      watcher.accept(use(result(op, i)));
      watcher.accept(op);
    }
  }

  boolean isPure(int op) {
    Instruction instruction = instruction(op);
    return instruction instanceof Gate || instruction instanceof GateCall;
  }

  private int firstValueOfInserted(int op) {
    return insertion(op).firstValue();
  }

  Inserted insertion(int op) {
    return inserted.get(op - size);
  }

  /** Returns the number of operations, erased and inserted ones included. */
  int count() {
    return size + inserted.size();
  }

  int liveCount() {
    return count() - erasures;
  }

  boolean isEditable(int op) {
    return codes[op + 1] > FIXED;
  }

  boolean isErased(int op) {
    return codes[op + 1] == ERASED;
  }

  /** Returns whether gates were inserted elsewhere than before an operation. */
  boolean hasLooseInsertions() {
    return looseInsertions;
  }

  int edits() {
    return edits;
  }

  Angle globalPhase() {
    return globalPhase;
  }

  /** Has the operations at and beside each later edit reported. */
  void watch(IntConsumer newWatcher) {
    watcher = newWatcher;
  }

  void visit(int op, Pattern pattern) {
    visited = op;
    pattern.apply(this, op);
  }
}
