package dev.qpare.passes.pauli;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.RotationForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a circuit afresh from its rotations' Paulis and its overall Clifford. Each entangling gate
 * lightens the lightest rotation that may come next, and is chosen to lighten those after it too.
 */
final class PauliNetwork {
  private static final int LOOKAHEAD = 48;
  private static final int NO_WIRE = -1;
  // Choosing a gate looks at each watched row for each pair of wires, so often at most.
  private static final int LOOKS_PER_GATE = 150_000;
  private static final long LOOKS_PER_NETWORK = 1_500_000_000;
  // What a row of the overall Clifford counts for, beside 1 for the next rotation.
  private static final double CLIFFORD_WORTH = 0.03;

  // The rotations, then what must become X and Z of each wire; all as seen after the gates so far.
  private final PauliRows rows;
  private final List<Angle> angles = new ArrayList<>();
  private final int wireCount;
  private final BlockBuilder out;
  private final BooleanSupplier stop;
  // The rows that a gate should lighten, and what each counts for.
  private final int[] watched;
  private final double[] worth;
  private int watchedCount;
  private long looks;
  private int firstLive;
  private int cnots;

  private PauliNetwork(Block block, BooleanSupplier stop) {
    this.stop = stop;
    wireCount = block.wireCount();
    RotationForm form = RotationForm.of(block);
    angles.addAll(form.angles());
    rows = form.rows();
    watched = new int[LOOKAHEAD + 2 * wireCount];
    worth = new double[watched.length];
    out = new BlockBuilder(wireCount);
  }

  /**
   * Returns primitives with fewer than {@code limit} CNOTs that equal the block up to a phase, or
   * null. Each rotation counts for {@code discount} of the one before it.
   */
  static @Nullable Block synthesize(
      Block block, double discount, long limit, BooleanSupplier stop) {
    PauliNetwork network = new PauliNetwork(block, stop);
    return network.placeRotations(discount, limit) && network.restoreClifford(limit)
        ? network.out.build()
        : null;
  }

  private int xRow(int wire) {
    return angles.size() + 2 * wire;
  }

  private boolean placeRotations(double discount, long limit) {
    List<Integer> window = new ArrayList<>();
    for (int next = 0, placed = 0; placed < angles.size(); placed++) {
      while (next < angles.size() && window.size() < LOOKAHEAD) {
        window.add(next++);
      }
      firstLive = window.get(0);
      watchedCount = 0;
      double value = 1;
      for (int row : window) {
        watch(row, value);
        value *= discount;
      }
      for (int row = angles.size(); row < xRow(wireCount); row++) {
        watch(row, CLIFFORD_WORTH);
      }
      int row = window.remove(lightestFree(window));
      while (rows.weight(row) > 1) {
        lighten(row, NO_WIRE);
      }
      rotate(row);
      // A network that has fallen this far behind its share of the limit does not catch up.
      if (cnots > 1.25 * limit * placed / angles.size() + 4 * wireCount || mustGiveUp()) {
        return false;
      }
    }
    return true;
  }

  private void watch(int row, double value) {
    watched[watchedCount] = row;
    worth[watchedCount++] = value;
  }

  /** Returns the place of the lightest rotation that commutes with all before it. */
  private int lightestFree(List<Integer> window) {
    int lightest = 0;
    for (int k = 1; k < window.size(); k++) {
      boolean free = rows.weight(window.get(k)) < rows.weight(window.get(lightest));
      for (int earlier = 0; free && earlier < k; earlier++) {
        free = !rows.anticommute(window.get(earlier), window.get(k));
      }
      lightest = free ? k : lightest;
    }
    return lightest;
  }

  private void rotate(int row) {
    int wire = rows.support(row)[0];
    turn(wire, rows.on(row, wire), Pauli.Z);
    if (rows.isNegative(row)) {
      out.addGlobalPhase(angles.get(row));
    }
    out.append(
        Gate.P, List.of(rows.isNegative(row) ? angles.get(row).negate() : angles.get(row)), wire);
  }

  /** Settles one wire at a time, the one whose two rows are lightest. */
  private boolean restoreClifford(long limit) {
    firstLive = angles.size();
    List<Integer> wires = new ArrayList<>(IntStream.range(0, wireCount).boxed().toList());
    while (!wires.isEmpty() && cnots < limit && !mustGiveUp()) {
      Integer wire = Collections.min(wires, Comparator.comparingInt(this::distanceFromHome));
      watchedCount = 0;
      for (int other : wires) {
        watch(xRow(other), other == wire ? 3 : 1);
        watch(xRow(other) + 1, other == wire ? 3 : 1);
      }
      settle(wire);
      wires.remove(wire);
    }
    return wires.isEmpty() && cnots < limit;
  }

  private boolean mustGiveUp() {
    return looks > LOOKS_PER_NETWORK || stop.getAsBoolean();
  }

  private int distanceFromHome(int wire) {
    int distance = 0;
    for (int row = xRow(wire); row <= xRow(wire) + 1; row++) {
      distance += rows.weight(row) + (rows.on(row, wire) == 0 ? 1 : -1);
    }
    return distance;
  }

  private void settle(int wire) {
    int ofX = xRow(wire);
    int ofZ = ofX + 1;
    if (rows.on(ofZ, wire) == 0) {
      int source = rows.support(ofZ)[0];
      entangle(wire, Pauli.Z, source, rows.on(ofZ, source) % 3 + 1);
    }
    while (rows.weight(ofZ) > 1) {
      lighten(ofZ, wire);
    }
    for (int other : rows.support(ofX)) {
      if (other != wire) {
        entangle(wire, rows.on(ofZ, wire), other, rows.on(ofX, other));
      }
    }
    turn(wire, rows.on(ofZ, wire), Pauli.Z);
    turn(wire, rows.on(ofX, wire), Pauli.X);
    if (rows.isNegative(ofZ)) {
      out.append(Gate.X, wire);
    }
    if (rows.isNegative(ofX)) {
      out.append(Gate.Z, wire);
    }
  }

  /**
   * Takes one wire, not the kept one, out of a row, by the gate that does most for those watched.
   */
  private void lighten(int row, int kept) {
    int[] best = {};
    double least = Double.POSITIVE_INFINITY;
    double[] shares = new double[16];
    int[] support = rows.support(row);
    int affordable = (int) Math.sqrt((double) LOOKS_PER_GATE / watchedCount);
    int[][] paulis = new int[Math.min(support.length, affordable)][];
    looks += (long) paulis.length * paulis.length * watchedCount;
    Arrays.setAll(paulis, k -> watchedOn(support[k]));
    for (int leaving = 0; leaving < paulis.length; leaving++) {
      int b = support[leaving];
      for (int staying = 0; staying < paulis.length; staying++) {
        int a = support[staying];
        if (a == b || b == kept) {
          continue;
        }
        Arrays.fill(shares, 0);
        for (int k = 0; k < watchedCount; k++) {
          shares[4 * paulis[staying][k] + paulis[leaving][k]] += worth[k];
        }
        for (int p = 1; p <= 3; p++) {
          double change = p == rows.on(row, a) ? least : change(shares, p, rows.on(row, b));
          if (change < least) {
            least = change;
            best = new int[] {a, p, b};
          }
        }
      }
    }
    entangle(best[0], best[1], best[2], rows.on(row, best[2]));
  }

  private int[] watchedOn(int wire) {
    int[] paulis = new int[watchedCount];
    for (int k = 0; k < paulis.length; k++) {
      paulis[k] = rows.on(watched[k], wire);
    }
    return paulis;
  }

  /** Returns the weight that C(p, q) adds to rows with these shares of each pair of Paulis. */
  private static double change(double[] shares, int p, int q) {
    double change = 0;
    for (int pair = 1; pair < shares.length; pair++) {
      int onA = pair / 4;
      int onB = pair % 4;
      int newA = Pauli.anticommute(onB, q) ? onA ^ p : onA;
      int newB = Pauli.anticommute(onA, p) ? onB ^ q : onB;
      change +=
          shares[pair]
              * (Integer.signum(newA)
                  + Integer.signum(newB)
                  - Integer.signum(onA)
                  - Integer.signum(onB));
    }
    return change;
  }

  /** Applies C(p, q), up to one-qubit Cliffords after it. */
  private void entangle(int a, int p, int b, int q) {
    turn(a, p, Pauli.Z);
    turn(b, q, Pauli.X);
    out.append(Gate.CX, a, b);
    rows.cnot(a, b, firstLive);
    cnots++;
  }

  /** Makes one Pauli of a wire into X or Z, up to sign. From Y to X, Z stays as it is. */
  private void turn(int wire, int from, int to) {
    if (from == Pauli.Y) {
      out.append(Gate.S, wire);
      rows.quarterTurns(wire, 1, firstLive);
    }
    if ((from == Pauli.Y ? Pauli.X : from) != to) {
      out.append(Gate.H, wire);
      rows.hadamard(wire, firstLive);
    }
  }
}
