package dev.qpare.ir;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of operations in SSA form, with a global phase.
 *
 * <p>Operations are numbered from 0 in program order. Each consumes qubit values and defines as
 * many: result i continues operand i on the same wire. Values are numbered too, the block's
 * arguments first, one for each wire. Every value is consumed once, by an operation or as a result
 * of the block. All of this lives in primitive arrays, about 15 bytes a gate.
 */
public final class Block {
  /** Stands for the block's boundary where an operation is asked for. */
  public static final int NONE = -1;

  static final Gate[] GATES = Gate.values();
  static final byte NOT_A_GATE = -1;

  private final int wireCount;
  private final int size;
  private final Angle globalPhase;

  // By operation. A gate's detail is its first angle in the pool; any other operation's is its
  // instruction, which is followed by the list of its angles. Details end after the last that is
  // used.
  final byte[] codes;
  final int[] firstSlots;
  final int[] details;
  final int[] positions;
  final Object[] pool;

  // By slot, that is by operand. Slot s defines the value wireCount + s.
  final int[] wires;
  // The slots, if any, that were given another value than the latest on their wire.
  private final Map<Integer, Integer> staleOperands;

  // Built on first use, since passes that only sweep forwards never need it.
  private volatile @Nullable Links links;
  private volatile @Nullable Effects effects;
  private volatile @Nullable Callees unrolledCallees;

  private static final class Links {
    final int[] operands;
    final int[] definitions;
    final int[] uses;

    Links(Block block) {
      operands = new int[block.firstSlots[block.size]];
      definitions = new int[block.valueCount()];
      uses = new int[block.valueCount()];
      Arrays.fill(definitions, 0, block.wireCount, NONE);
      Arrays.fill(uses, NONE);
      int[] latest = firstWires(block.wireCount);
      for (int slot = 0; slot < operands.length; slot++) {
        operands[slot] = latest[block.wires[slot]];
        latest[block.wires[slot]] = block.wireCount + slot;
      }
      block.staleOperands.forEach((slot, value) -> operands[slot] = value);
      for (int op = 0; op < block.size; op++) {
        for (int slot = block.firstSlots[op]; slot < block.firstSlots[op + 1]; slot++) {
          definitions[block.wireCount + slot] = op;
          uses[operands[slot]] = op;
        }
      }
    }
  }

  Block(BlockBuilder built) {
    wireCount = built.wireCount();
    size = built.size();
    globalPhase = built.globalPhase();
    codes = built.codes;
    firstSlots = built.firstSlots;
    details = built.details;
    positions = built.positions;
    pool = built.pool.toArray();
    wires = built.wires;
    staleOperands = built.staleOperands;
  }

  static int[] firstWires(int count) {
    int[] wires = new int[count];
    for (int i = 0; i < count; i++) {
      wires[i] = i;
    }
    return wires;
  }

  /** Returns the number of wires, which is the number of block arguments. */
  public int wireCount() {
    return wireCount;
  }

  /** Returns the number of operations. */
  public int size() {
    return size;
  }

  /** Returns the number of values. */
  public int valueCount() {
    return wireCount + firstSlots[size];
  }

  /** Returns the phase by which the operations are multiplied. */
  public Angle globalPhase() {
    return globalPhase;
  }

  /**
   * Returns handles on the operations, in program order.
   *
   * @deprecated count ids from 0 to {@link #size}
   */
  @Deprecated
  public List<Operation> operations() {
    return new AbstractList<>() {
      @Override
      public Operation get(int op) {
        return new Operation(Block.this, Objects.checkIndex(op, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Returns what an operation does. */
  public Instruction instruction(int op) {
    return codes[op] == NOT_A_GATE ? (Instruction) pool[details[op]] : GATES[codes[op]];
  }

  /** Returns the operation's gate if it is one of the table's, and otherwise null. */
  public @Nullable Gate gate(int op) {
    return codes[op] == NOT_A_GATE ? null : GATES[codes[op]];
  }

  /** Returns an operation's number of operands. */
  public int arity(int op) {
    return firstSlots[op + 1] - firstSlots[op];
  }

  /** Returns the wire of an operand. */
  public int wire(int op, int index) {
    return wires[firstSlots[op] + index];
  }

  /** Returns the wires of all operands, in a new array. */
  public int[] wires(int op) {
    return Arrays.copyOfRange(wires, firstSlots[op], firstSlots[op + 1]);
  }

  /** Returns an operation's angles. */
  @SuppressWarnings("unchecked")
  public List<Angle> angles(int op) {
    if (codes[op] == NOT_A_GATE) {
      return (List<Angle>) pool[details[op] + 1];
    }
    int count = GATES[codes[op]].angleCount();
    return count == 0
        ? List.of()
        : List.of(Arrays.copyOfRange(pool, details[op], details[op] + count, Angle[].class));
  }

  /** Returns a where the operation is a phase gate diag(1, e^(ia)); see {@link Gate#isPhase}. */
  public Angle phaseOf(int op) {
    return switch (GATES[codes[op]]) {
      case T -> Angle.ofEighths(1);
      case TDG -> Angle.ofEighths(-1);
      case S -> Angle.ofEighths(2);
      case SDG -> Angle.ofEighths(-2);
      case Z -> Angle.PI;
      case P -> (Angle) pool[details[op]];
      default -> throw new IllegalArgumentException(instruction(op) + " is not a phase gate");
    };
  }

  /** Returns what an operation may do, to the qubits of its {@link #wires} and otherwise. */
  public Effects effects(int op) {
    return Effects.of(this, op);
  }

  /** Returns what running the block may do, apart from what it does to its own variables. */
  public Effects effects() {
    Effects known = effects;
    if (known == null) {
      known = Effects.of(this);
      effects = known;
    }
    return known;
  }

  /** Kept, since each of many subroutines asks. */
  Callees unrolledCallees() {
    Callees known = unrolledCallees;
    if (known == null) {
      known = Callees.unrolledIn(this);
      unrolledCallees = known;
    }
    return known;
  }

  /** Returns where an operation, or the one that it came from, stood in the source. */
  public Position position(int op) {
    return Position.unpack(positions[op]);
  }

  /** Returns a value that an operation consumes. */
  public int operand(int op, int index) {
    return links().operands[firstSlots[op] + index];
  }

  /** Returns a value that an operation defines. */
  public int result(int op, int index) {
    return wireCount + firstSlots[op] + index;
  }

  /** Returns the wire that carries a value. */
  public int wireOf(int value) {
    return value < wireCount ? value : wires[value - wireCount];
  }

  /** Returns the operation that defines a value, or {@link #NONE} for a block argument. */
  public int definition(int value) {
    return links().definitions[value];
  }

  /** Returns the operation that consumes a value, or {@link #NONE} for a block result. */
  public int use(int value) {
    return links().uses[value];
  }

  private Links links() {
    Links known = links;
    if (known == null) {
      known = new Links(this);
      links = known;
    }
    return known;
  }

  /**
   * Returns this block with every region of its own operations rewritten. Where the function
   * returns each region itself, so does this method.
   */
  public Block mapRegions(UnaryOperator<Block> rewrite) {
    Object[] newPool = null;
    for (int i = 0; i < pool.length; i++) {
      if (pool[i] instanceof Instruction instruction && !instruction.regions().isEmpty()) {
        List<Block> regions = new ArrayList<>(instruction.regions());
        regions.replaceAll(rewrite);
        if (!regions.equals(instruction.regions())) {
          newPool = newPool == null ? pool.clone() : newPool;
          newPool[i] = instruction.withRegions(regions);
        }
      }
    }
    return newPool == null ? this : new Block(this, newPool, globalPhase);
  }

  /** Returns the same operations with another global phase. Nothing is copied. */
  public Block withGlobalPhase(Angle phase) {
    return new Block(this, pool, phase.reduced());
  }

  private Block(Block shape, Object[] pool, Angle globalPhase) {
    wireCount = shape.wireCount;
    size = shape.size;
    this.globalPhase = globalPhase;
    codes = shape.codes;
    firstSlots = shape.firstSlots;
    details = shape.details;
    positions = shape.positions;
    wires = shape.wires;
    staleOperands = shape.staleOperands;
    this.pool = pool;
  }

  /** Returns a one-line listing for debugging, such as {@code h 0; cx 0 1}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int op = 0; op < size; op++) {
      Gate gate = gate(op);
      text.append(op == 0 ? "" : "; ").append(gate == null ? instruction(op) : gate.qasmName());
      text.append(angles(op).isEmpty() ? "" : angles(op));
      for (int wire : wires(op)) {
        text.append(' ').append(wire);
      }
    }
    return globalPhase.isWholeTurns() ? text.toString() : text + "; gphase " + globalPhase;
  }
}
