package dev.qpare.passes.search;

import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.skeleton.PackedOp;
import dev.qpare.passes.skeleton.Xorshift;

/**
 * The move that replaces a {@link Window}'s inner gates by another {@link Walk} between the same
 * frames, which must expose each of its items. Some rotations may first be flipped, which hands a
 * quarter turn of theirs to the skeleton. {@link Splice} writes the walk into the slice.
 *
 * <p>The window is read backwards, so that all Paulis are as seen from its start, and the walk
 * found runs from its end to its start. Items are numbered from the end too.
 */
final class Reroute {
  // Members of the batch: X and Z of each slot at the window's end, and then the items.
  static final int FIRST_ITEM = 6;

  private static final int WINDOWS_PER_FLIP = 5;
  private static final int NODES_PER_WALK = 32;

  private final Slice slice;
  private final Xorshift random;
  private final Window window;
  private final Walk walk;
  private final Splice splice;
  private final PauliBatch batch = new PauliBatch();
  // By item: its place in the slice, the items that the walk must meet first, and its slots.
  private final int[] itemPlaces = new int[Walk.MAX_ITEMS];
  private final int[] predecessors = new int[Walk.MAX_ITEMS];
  private final int[] allowedSlots = new int[Walk.MAX_ITEMS];
  private int itemCount;
  private int flippedItems;

  Reroute(Slice slice, Xorshift random) {
    this.slice = slice;
    this.random = random;
    window = new Window(slice, random);
    walk = new Walk(random);
    splice = new Splice(slice, window, walk, batch, itemPlaces);
  }

  /**
   * Tries one gate fewer, then as many plus a slack of floor(-T ln u), at most 2. The odds of any
   * slack are e^(-1/T). Returns whether the slice changed.
   */
  boolean attempt(double oddsOfSlack) {
    double draw = random.unit();
    int slack = draw > oddsOfSlack ? 0 : draw > oddsOfSlack * oddsOfSlack ? 1 : 2;
    if (!window.choose() || (window.gateCount < 2 && slack == 0 && !window.exchanges)) {
      return false;
    }
    read(random.below(WINDOWS_PER_FLIP) == 0 ? 1 + random.below(3) : 0);
    Routes routes = Routes.overPairs(window.coupledPairs);
    int frame =
        Frames.of(batch.unsigned(0), batch.unsigned(1), batch.unsigned(2), batch.unsigned(3));
    if (!walk.find(routes, frame, window.gateCount - 1, NODES_PER_WALK)
        && !walk.find(routes, frame, window.gateCount + slack, NODES_PER_WALK * 3 / 2)) {
      return false;
    }
    splice.write(itemCount, flippedItems);
    return true;
  }

  /** Puts the question to the walk. One rotation in so many is flipped; 0 means none. */
  private void read(int flipOneIn) {
    batch.clear();
    for (int slot = 0; slot < 3; slot++) {
      batch.put(2 * slot, slot, Pauli.X);
      batch.put(2 * slot + 1, slot, Pauli.Z);
    }
    if (window.exchanges && !window.exchangesAtStart) {
      batch.exchange(window.firstExchanged, window.secondExchanged);
    }
    readOperations(flipOneIn);
    if (window.exchanges && window.exchangesAtStart) {
      batch.exchange(window.firstExchanged, window.secondExchanged);
    }
    walk.clear();
    for (int item = 0; item < itemCount; item++) {
      walk.add(batch.unsigned(FIRST_ITEM + item), predecessors[item], allowedSlots[item]);
    }
  }

  private void readOperations(int flipOneIn) {
    itemCount = 0;
    flippedItems = 0;
    int leadingOut = 0;
    for (int k = window.size - 1; k >= 0; k--) {
      long op = slice.ops[window.places[k]];
      int a = window.slots[PackedOp.a(op)];
      int b = window.slots[PackedOp.b(op)];
      if (PackedOp.isGate(op) && (a | b) >= 0) {
        batch.throughGate(a, PackedOp.p(op), b, PackedOp.q(op));
        continue;
      }
      int slot = Math.max(a, b);
      int p = a >= 0 ? PackedOp.p(op) : PackedOp.q(op);
      int item = itemCount++;
      itemPlaces[item] = window.places[k];
      predecessors[item] = (int) (batch.anticommuting(slot, p) >>> FIRST_ITEM);
      allowedSlots[item] = Walk.ANY_WIRE;
      if (PackedOp.isGate(op)) {
        // Gates that lead out keep their order, since their other ends are not looked at.
        predecessors[item] |= leadingOut;
        leadingOut |= 1 << item;
        allowedSlots[item] = window.slotsCoupledTo(a >= 0 ? PackedOp.b(op) : PackedOp.a(op));
      } else if (flipOneIn > 0 && random.below(flipOneIn) == 0) {
        flippedItems |= 1 << item;
        batch.backThroughQuarterTurn(slot, p);
      }
      batch.put(FIRST_ITEM + item, slot, p);
    }
  }
}
