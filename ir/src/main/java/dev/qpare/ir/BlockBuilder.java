package dev.qpare.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds a {@link Block} in program order. Operands are named by wire, and the builder threads the
 * values. It is spent once {@link #build} has been called.
 */
public final class BlockBuilder {
  private int wireCount;
  // By wire, the latest value among the first threadedSlots. Only appendOnValues needs it.
  private int[] latest = {};
  private int threadedSlots;
  private int size;
  private int slotCount;
  private int position;
  private Angle globalPhase = Angle.ZERO;
  private boolean spent;

  byte[] codes;
  int[] firstSlots;
  int[] details = {};
  int[] positions;
  int[] wires;
  final Map<Integer, Integer> staleOperands = new HashMap<>();
  final List<Object> pool = new ArrayList<>();

  /** Starts an empty block. */
  public BlockBuilder(int wireCount) {
    this(wireCount, 16);
  }

  /** Starts an empty block with room for about {@code expectedSize} operations. */
  public BlockBuilder(int wireCount, int expectedSize) {
    this(wireCount, expectedSize, expectedSize + expectedSize / 2 + 4);
  }

  /** Starts an empty block with room for these numbers of operations and of operands in all. */
  public BlockBuilder(int wireCount, int expectedSize, int expectedOperands) {
    this.wireCount = wireCount;

    codes = new byte[expectedSize];
    firstSlots = new int[expectedSize + 1];

    positions = new int[expectedSize];
    wires = new int[expectedOperands];
  }

  /** Starts an empty block with room for a copy of another whose one-qubit gates may differ. */
  public static BlockBuilder forRewriting(Block source, int expectedSize) {
    int extraOperands = Math.max(0, source.firstSlots[source.size()] - source.size());
    return new BlockBuilder(source.wireCount(), expectedSize, expectedSize + extraOperands);
  }

  /** Returns the number of wires. */
  public int wireCount() {
    return wireCount;
  }

  /** Returns the number of operations so far. */
  public int size() {
    return size;
  }

  Angle globalPhase() {
    return globalPhase;
  }

  /** Adds wires after the present ones, as a declaration between statements does. */
  public BlockBuilder addWires(int count) {
    staleOperands.replaceAll((slot, value) -> value + (value >= wireCount ? count : 0));
    wireCount += count;
    return this;
  }

  /** Gives later operations this source position. */
  public BlockBuilder at(int line, int column) {
    position = Position.pack(line, column);
    return this;
  }

  /** Gives later operations the source position of another. */
  public BlockBuilder at(Block source, int op) {
    position = source.positions[op];
    return this;
  }

  /** Multiplies the block by e^(i angle). */
  public BlockBuilder addGlobalPhase(Angle angle) {
    globalPhase = globalPhase.plus(angle).reduced();
    return this;
  }

  /** Appends a one-qubit gate that takes no angle. */
  public BlockBuilder append(Gate gate, int wire) {
    open(plainCode(gate), 1);
    thread(wire);
    return this;
  }

  /** Appends a two-qubit gate that takes no angle. */
  public BlockBuilder append(Gate gate, int first, int second) {
    open(plainCode(gate), 2);
    thread(first);
    thread(second);
    return this;
  }

  /** Appends a three-qubit gate that takes no angle. */
  public BlockBuilder append(Gate gate, int first, int second, int third) {
    open(plainCode(gate), 3);
    thread(first);
    thread(second);
    thread(third);
    return this;
  }

  /** Appends any operation. */
  public BlockBuilder append(Instruction instruction, List<Angle> angles, int... onWires) {
    open(instruction, angles, onWires.length);
    for (int wire : onWires) {
      thread(wire);
    }
    return this;
  }

  /**
   * Appends an operation that consumes the given values, numbered as in {@link Block}. Whether each
   * is consumed just once is left to {@link IrVerifier}.
   */
  public BlockBuilder appendOnValues(Instruction instruction, List<Angle> angles, int... values) {
    for (int value : values) {
      if (value < 0 || value >= wireCount + slotCount) {
        throw new IllegalArgumentException("the value %" + value + " is not defined yet");
      }
    }
    open(instruction, angles, values.length);
    for (int value : values) {
      int wire = value < wireCount ? value : wires[value - wireCount];
      if (value != latestOn(wire)) {
        staleOperands.put(slotCount, value);
      }
      thread(wire);
    }
    return this;
  }

  /**
   * Appends diag(1, e^(i angle)) in its plainest form: nothing for whole turns, {@code z s sdg t
   * tdg} for multiples of pi/4, and otherwise {@code p}.
   */
  public BlockBuilder phase(Angle angle, int wire) {
    return switch (angle.eighths()) {
      case 0 -> this;
      case 1 -> append(Gate.T, wire);
      case 2 -> append(Gate.S, wire);
      case 3 -> append(Gate.S, wire).append(Gate.T, wire);
      case 4 -> append(Gate.Z, wire);
      case 5 -> append(Gate.SDG, wire).append(Gate.TDG, wire);
      case 6 -> append(Gate.SDG, wire);
      case 7 -> append(Gate.TDG, wire);
      default -> append(Gate.P, List.of(angle.reduced()), wire);
    };
  }

  /** Appends another block's operation, on the same wires and with its source position. */
  public BlockBuilder copy(Block source, int op) {
    int slot = source.firstSlots[op];
    int end = source.firstSlots[op + 1];
    position = source.positions[op];
    if (op < source.details.length) {
      openLike(source, op);
    } else {
      open(source.codes[op], end - slot);
    }
    while (slot < end) {
      thread(source.wires[slot++]);
    }
    return this;
  }

  /**
   * Appends another block's operation, with its wire w on {@code wireMap[w]}. It keeps its source
   * position, if it has one.
   */
  public BlockBuilder copy(Block source, int op, int[] wireMap) {
    position = source.positions[op] == 0 ? position : source.positions[op];
    openLike(source, op);
    for (int slot = source.firstSlots[op]; slot < source.firstSlots[op + 1]; slot++) {
      thread(wireMap[source.wires[slot]]);
    }
    return this;
  }

  /** Appends a whole block and its global phase, with its wire w on {@code wireMap[w]}. */
  public BlockBuilder inline(Block source, int... wireMap) {
    for (int op = 0; op < source.size(); op++) {
      copy(source, op, wireMap);
    }
    return addGlobalPhase(source.globalPhase());
  }

  /** Returns the block, which takes over this builder's storage. */
  public Block build() {
    spent = true;
    return new Block(this);
  }

  private int latestOn(int wire) {
    if (latest.length != wireCount) {
      latest = Block.firstWires(wireCount);
      threadedSlots = 0;
    }
    for (; threadedSlots < slotCount; threadedSlots++) {
      latest[wires[threadedSlots]] = wireCount + threadedSlots;
    }
    return latest[wire];
  }

  private static byte plainCode(Gate gate) {
    if (gate.angleCount() != 0) {
      throw new IllegalArgumentException(gate.qasmName() + " takes angles");
    }
    return (byte) gate.ordinal();
  }

  private void openLike(Block source, int op) {
    byte code = source.codes[op];
    if (code != Block.NOT_A_GATE && Block.GATES[code].angleCount() == 0) {
      open(code, source.arity(op));
    } else {
      open(source.instruction(op), source.angles(op), source.arity(op));
    }
  }

  private void open(Instruction instruction, List<Angle> angles, int arity) {
    if (instruction instanceof Gate gate) {
      if (angles.size() != gate.angleCount()) {
        throw new IllegalArgumentException(
            gate.qasmName() + " takes " + gate.angleCount() + " angles, not " + angles.size());
      }
      open((byte) gate.ordinal(), arity);
      if (!angles.isEmpty()) {
        pointAtPool();
        pool.addAll(angles);
      }
    } else {
      open(Block.NOT_A_GATE, arity);
      pointAtPool();
      pool.add(instruction);
      pool.add(List.copyOf(angles));
    }
  }

  private void pointAtPool() {
    if (details.length < size) {
      details = Arrays.copyOf(details, codes.length);
    }
    details[size - 1] = pool.size();
  }

  private void open(byte code, int arity) {
    if (spent || size == codes.length || slotCount + arity > wires.length) {
      grow(arity);
    }
    codes[size] = code;

    positions[size] = position;
    firstSlots[++size] = slotCount + arity;
  }

  private void grow(int arity) {
    if (spent) {
      throw new IllegalStateException("the block is already built");
    }
    if (size == codes.length) {
      int capacity = size + size / 2 + 8;
      codes = Arrays.copyOf(codes, capacity);
      firstSlots = Arrays.copyOf(firstSlots, capacity + 1);

      positions = Arrays.copyOf(positions, capacity);
    }
    if (slotCount + arity > wires.length) {
      wires = Arrays.copyOf(wires, slotCount + slotCount / 2 + arity + 8);
    }
  }

  private void thread(int wire) {
    if (wire < 0 || wire >= wireCount) {
      throw new IndexOutOfBoundsException(wire);
    }
    wires[slotCount++] = wire;
  }
}
