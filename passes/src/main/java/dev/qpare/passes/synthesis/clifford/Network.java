package dev.qpare.passes.synthesis.clifford;

import dev.qpare.ir.Block;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.RotationForm;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps taken so far, and the Clifford frame that is left to undo after them. It is immutable.
 */
public final class Network {
  /** A word of a column is four numbers: the X and Z bits of 64 X rows, then of their Z rows. */
  static final int STRIDE = 4;

  private static final double LATENESS_DECAY = 0.4;
  // By the number of layers that a gate stays below a new one.
  private static final double[] LATENESS = new double[64];

  static {
    Arrays.setAll(LATENESS, slack -> StrictMath.pow(LATENESS_DECAY, slack));
  }

  // By wire, what the frame's rows have on it. Columns are shared until a gate changes them.
  final long[][] columns;
  private final int[] times;
  private final @Nullable Step last;
  private final int gates;
  private final int depth;
  private final double lateness;

  private Network(
      long[][] columns, int[] times, @Nullable Step last, int gates, int depth, double lateness) {
    this.columns = columns;
    this.times = times;
    this.last = last;
    this.gates = gates;
    this.depth = depth;
    this.lateness = lateness;
  }

  /** Returns the network with no steps, for a form on fewer than 8,192 wires. */
  public static Network before(RotationForm form) {
    int wireCount = form.wireCount();
    if (wireCount > Entangler.MOST_WIRES) {
      throw new IllegalArgumentException(wireCount + " wires are too many for one network");
    }
    PauliRows rows = form.rows();
    long[][] columns = new long[wireCount][STRIDE * ((wireCount + Long.SIZE - 1) / Long.SIZE)];
    for (int owner = 0; owner < wireCount; owner++) {
      for (int half = 0; half < 2; half++) {
        int row = form.xRow(owner) + half;
        int index = STRIDE * (owner / Long.SIZE) + 2 * half;
        for (int wire : rows.support(row)) {
          columns[wire][index] |= (rows.on(row, wire) & 1L) << owner;
          columns[wire][index + 1] |= (rows.on(row, wire) >> 1 & 1L) << owner;
        }
      }
    }
    return new Network(columns, new int[wireCount], null, 0, 0, 0);
  }

  public int gates() {
    return gates;
  }

  public int depth() {
    return depth;
  }

  int wireCount() {
    return times.length;
  }

  /** Returns a smooth stand-in for the depth: the sum of {@link #latenessOf} over all gates. */
  double lateness() {
    return lateness;
  }

  /** Returns 1 for a gate that would open a new layer, and ever less for one that fits earlier. */
  double latenessOf(int a, int b) {
    return LATENESS[Math.min(LATENESS.length - 1, depth - Math.max(times[a], times[b]))];
  }

  /** Keeps those of some wires that are free first at the front, and returns how many. */
  int keepEarliest(int[] wires, int count, int most) {
    if (count <= most) {
      return count;
    }
    long[] keys = new long[count];
    Arrays.setAll(keys, k -> (long) times[wires[k]] << Integer.SIZE | wires[k]);
    Arrays.sort(keys);
    for (int k = 0; k < count; k++) {
      wires[k] = (int) keys[k];
    }
    return most;
  }

  Network then(Entangler gate) {
    long[][] changed = columns.clone();
    long[] first = columns[gate.a()].clone();
    long[] second = columns[gate.b()].clone();
    changed[gate.a()] = first;
    changed[gate.b()] = second;
    for (int i = 0; i < first.length; i += 2) {
      gate.conjugate(first, i, second, i);
    }
    int[] later = times.clone();
    int time = Math.max(times[gate.a()], times[gate.b()]) + 1;
    later[gate.a()] = time;
    later[gate.b()] = time;
    return new Network(
        changed,
        later,
        new Step(last, gate, 0, 0),
        gates + 1,
        Math.max(depth, time),
        lateness + latenessOf(gate.a(), gate.b()));
  }

  Network thenRotation(int rotation, int wire) {
    return new Network(
        columns, times, new Step(last, null, rotation, wire), gates, depth, lateness);
  }

  /** Returns a hash of where one wire's rows are, which no one-qubit Clifford changes. */
  long keyOf(int wire) {
    long[] column = columns[wire];
    long key = wire;
    for (int i = 0; i < column.length; i += 2) {
      key = (key + (column[i] | column[i + 1]) + 1) * 0x9E3779B97F4A7C15L;
      key ^= key >>> 29;
    }
    return key;
  }

  /** Returns the entangling gates in order. */
  public List<Entangler> entanglers() {
    List<Entangler> entanglers = new ArrayList<>();
    for (Step step : steps()) {
      if (step.gate != null) {
        entanglers.add(step.gate);
      }
    }
    return entanglers;
  }

  /** Returns the rotations in the order in which they are placed. */
  public int[] rotations() {
    return steps().stream()
        .filter(step -> step.gate == null)
        .mapToInt(step -> step.rotation)
        .toArray();
  }

  /** Returns a finished network as a block that equals the source of its form. */
  public Block write(Block source, RotationForm form) {
    NetworkWriter writer = new NetworkWriter(form);
    for (Step step : steps()) {
      if (step.gate == null) {
        writer.rotate(step.rotation, step.wire);
      } else {
        writer.entangle(step.gate);
      }
    }
    return writer.finish(source);
  }

  private Deque<Step> steps() {
    Deque<Step> steps = new ArrayDeque<>();
    for (Step step = last; step != null; step = step.earlier) {
      steps.push(step);
    }
    return steps;
  }
}
