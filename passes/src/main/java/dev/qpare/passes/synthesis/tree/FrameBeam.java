package dev.qpare.passes.synthesis.tree;

import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.synthesis.beam.Beam;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Undoes a Clifford frame, up to a permutation. In each stage one leaf of what is left of the tree
 * takes the two rows of a qubit, and drops out. States that are done wait for the others.
 */
final class FrameBeam {
  // A gate often lightens both rows, so a unit of their cost is less than a gate.
  private static final float PAIR_WORTH = 0.7f;
  private static final long FIRST = 1;
  private static final long TWIN = 2;

  private final Beam<Rows> beam;
  private final GatheringCosts costs;
  private final FrameStyle style;

  FrameBeam(Beam<Rows> beam, GatheringCosts costs, FrameStyle style) {
    this.beam = beam;
    this.costs = costs;
    this.style = style;
  }

  /** Returns the state with the fewest gates, in which each wire has an owner. */
  Rows run(int widest, BooleanSupplier hurry) {
    for (int stage = beam.states().get(0).tree.size(); stage > 0; stage--) {
      int width = hurry.getAsBoolean() ? 1 : widest;
      for (int k = 0; k < beam.states().size(); k++) {
        offerAims(k, beam.states().get(k));
      }
      for (boolean busy = true; busy; ) {
        beam.step(width, Rows::hashAfter);
        busy = false;
        List<Rows> states = beam.states();
        for (int k = 0; k < states.size(); k++) {
          busy |= offerGates(k, states.get(k));
        }
      }
      beam.step(width, Rows::hashAfter);
      beam.states().forEach(rows -> rows.owners[rows.leaf] = rows.qubit);
    }
    return beam.states().stream().min(Comparator.comparingInt(rows -> rows.gates)).orElseThrow();
  }

  private float value(Rows rows) {
    Rows leader = beam.states().get(0);
    return (float) (rows.gates - leader.gates)
        + style.depthWorth() * (float) (rows.depthSum - leader.depthSum)
        + style.undoingWorth() * (float) costs.ofFrame(rows);
  }

  private void offerAims(int index, Rows rows) {
    int size = rows.tree.size();
    float value = value(rows);
    int[] degrees = new int[size];
    boolean[] home = new boolean[size];
    for (int wire = 0; wire < size; wire++) {
      int parent = rows.tree.parents[wire];
      if (rows.owners[wire] >= 0) {
        home[rows.owners[wire]] = true;
      } else if (wire > 0 && rows.owners[parent] < 0) {
        degrees[wire]++;
        degrees[parent]++;
      }
    }
    int[] own = costs(rows, 0, 0);
    for (int leaf = 0; leaf < size; leaf++) {
      if (rows.owners[leaf] < 0 && degrees[leaf] <= 1) {
        int[] costs = costs(rows, leaf, -1);
        int least = Integer.MAX_VALUE;
        for (int qubit = 0; qubit < size; qubit++) {
          least = home[qubit] ? least : Math.min(least, costs[2 * qubit] + costs[2 * qubit + 1]);
        }
        for (int row = 0; row < 2 * size; row++) {
          int pair = costs[row] + costs[row ^ 1];
          if (!home[row / 2] && pair <= least + 2 + least / 4) {
            float counted = style.undoingWorth() * (float) (own[row] + own[row ^ 1]);
            beam.offer(index, rows.aim(row, leaf), value + PAIR_WORTH * (float) pair - counted / 2);
          }
        }
      }
    }
  }

  private int[] costs(Rows rows, int leaf, long bound) {
    int[] byRow = new int[2 * rows.tree.size()];
    Arrays.setAll(
        byRow,
        row -> {
          if (row % Long.SIZE == 0) {
            costs.ofWord(rows, 1 + row / Long.SIZE, leaf, bound);
          }
          return costs.cost(row);
        });
    return byRow;
  }

  /** Offers the gates that lighten the first row, or the twin at no cost to the first. */
  private boolean offerGates(int index, Rows rows) {
    float value = value(rows);
    costs.ofWord(rows, 0, rows.leaf, FIRST | TWIN);
    int left = costs.cost(0) + costs.cost(1);
    if (left == 0) {
      beam.offer(index, Rows.WAIT, value);
      return false;
    }
    // The frame's cost has these two rows already.
    float pairWorth = Math.max(0.2f, PAIR_WORTH - style.undoingWorth() / 2);
    for (int wire = 1; wire < rows.tree.size(); wire++) {
      if ((costs.spanning[wire] & (FIRST | TWIN)) == 0) {
        continue;
      }
      int wait = Math.abs(rows.depths[wire] - rows.depths[rows.tree.parents[wire]]);
      for (int p = Pauli.X; p <= Pauli.Y; p++) {
        for (int q = Pauli.X; q <= Pauli.Y; q++) {
          int gate = Rows.gate(wire, p, q);
          long cheaper = costs.cheaper(rows, 0, gate) & (FIRST | TWIN);
          long dearer = costs.dearer & (FIRST | TWIN);
          if (cheaper != 0 && (dearer & FIRST) == 0) {
            int after = left - Long.bitCount(cheaper) + Long.bitCount(dearer);
            float change =
                pairWorth * (float) after
                    + style.undoingWorth() * (float) costs.frameChange(rows, gate)
                    + style.depthWorth() * (float) (2 + wait);
            beam.offer(index, gate, value + 1 + change);
          }
        }
      }
    }
    return true;
  }
}
