package dev.qpare.passes.search;

import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.skeleton.PackedOp;
import dev.qpare.passes.skeleton.WindowState;
import dev.qpare.passes.skeleton.Xorshift;
import java.util.Arrays;

/**
 * The move that replaces the gates among three wires, over a range of a slice, by another walk
 * between the same frames. The walk must expose each item: the rotations, and the ends of gates
 * that lead out of the window. Some rotations may first be flipped, which hands a quarter turn of
 * theirs to the skeleton.
 *
 * <p>The window is read backwards, so that all Paulis are as seen from its start, and the walk
 * found runs from its end to its start. Items are numbered from the end too.
 */
final class Reroute {
  private static final int MOST_GATES = 8;
  private static final int WINDOWS_PER_FLIP = 5;
  private static final int NODES_PER_WALK = 32;
  private static final int MOST_ITEMS = 16;
  private static final int OUTSIDE = -1;
  // Members of the batch: X and Z of each wire at the window's end, the items, the new gates' ends.
  private static final int FIRST_ITEM = 6;
  private static final int FIRST_STEP = FIRST_ITEM + Walk.MAX_ITEMS;

  private final Slice slice;
  private final Xorshift random;
  private final Walk walk;
  private final PauliBatch batch = new PauliBatch();
  private final WindowState before = new WindowState();
  private final WindowState after = new WindowState();
  private final int[] wires = new int[3];
  private final int[] slots = new int[Slice.MAX_WIRES];
  private final int[] residue = new int[Slice.MAX_WIRES];
  private final int[] touching = new int[Walk.MAX_ITEMS + Routes.MAX_LENGTH];
  private final int[] itemPlaces = new int[Walk.MAX_ITEMS];
  private final int[] predecessors = new int[Walk.MAX_ITEMS];
  private final int[] allowedSlots = new int[Walk.MAX_ITEMS];
  private long[] rebuilt = new long[0];

  private int wireCount;
  private int wireSet;
  private int touchingCount;
  private int gateCount;
  private int itemCount;
  private long flipped;
  // The two slots, as a set, whose qubits change places at the window's start or else at its end.
  private int exchanged;
  private boolean exchangedAtStart;

  Reroute(Slice slice, Xorshift random) {
    this.slice = slice;
    this.random = random;
    walk = new Walk(random);
  }

  /**
   * Tries one gate fewer, then as many plus a slack of floor(-T ln u), at most 2. The odds of any
   * slack are e^(-1/T). Returns whether the slice changed.
   */
  boolean attempt(double oddsOfSlack) {
    double draw = random.unit();
    int slack = draw > oddsOfSlack ? 0 : draw > oddsOfSlack * oddsOfSlack ? 1 : 2;
    int first = random.below(slice.size);
    while (first < slice.size && !PackedOp.isGate(slice.ops[first])) {
      first++;
    }
    if (first == slice.size) {
      return false;
    }
    Routes routes = Routes.overPairs(chooseWires(first));
    chooseRange(first);
    boolean flipping = random.below(WINDOWS_PER_FLIP) == 0;
    chooseExchange();
    if (gateCount < 2 && slack == 0 && exchanged == 0) {
      return false;
    }
    readWindow(flipping ? 1 + random.below(3) : 0);
    int frame =
        Frames.of(batch.unsigned(0), batch.unsigned(1), batch.unsigned(2), batch.unsigned(3));
    if (!walk.find(routes, frame, gateCount - 1, NODES_PER_WALK)
        && !walk.find(routes, frame, gateCount + slack, NODES_PER_WALK * 3 / 2)) {
      return false;
    }
    simulateOldWindow();
    if (exchanged != 0) {
      exchangeOutside();
    }
    passOnResidue(rebuild());
    return true;
  }

  /** Takes the first gate's wires and a third; returns how many pairs of them are coupled. */
  private int chooseWires(int first) {
    long[] ops = slice.ops;
    int a = PackedOp.a(ops[first]);
    int b = PackedOp.b(ops[first]);
    int pair = (1 << a) | (1 << b);
    int third = OUTSIDE;
    for (int at = first + 1; at < slice.size; at++) {
      int ends = (1 << PackedOp.a(ops[at])) | (1 << PackedOp.b(ops[at]));
      if ((ends & pair) != 0 && (ends & ~pair) != 0) {
        third = Integer.numberOfTrailingZeros(ends & ~pair);
        if (random.below(3) != 0) {
          break;
        }
      }
    }
    int candidates = (slice.neighbours[a] | slice.neighbours[b]) & ~pair;
    if (third == OUTSIDE && candidates != 0) {
      third = random.pickBit(candidates);
    }
    wireCount = third == OUTSIDE ? 2 : 3;
    // On a line, the middle wire comes first.
    wires[0] = third == OUTSIDE || slice.couples(a, third) ? a : b;
    wires[1] = a + b - wires[0];
    wires[2] = third;
    wireSet = third == OUTSIDE ? pair : pair | (1 << third);
    Arrays.fill(slots, OUTSIDE);
    for (int slot = 0; slot < wireCount; slot++) {
      slots[wires[slot]] = slot;
    }
    return third == OUTSIDE ? 1 : slice.couples(wires[1], third) ? 3 : 2;
  }

  /** Lists the operations that touch the wires, from the first gate to some later inner gate. */
  private void chooseRange(int first) {
    long[] ops = slice.ops;
    int wanted = 2 + random.below(MOST_GATES - 1);
    int count = 0;
    gateCount = 0;
    for (int at = first; at < slice.size; at++) {
      int ends = (1 << PackedOp.a(ops[at])) | (1 << PackedOp.b(ops[at]));
      if ((ends & wireSet) != 0) {
        touching[count++] = at;
        if (Integer.bitCount(ends & wireSet) == 2) {
          touchingCount = count;
          if (++gateCount == wanted) {
            return;
          }
        } else if (count - gateCount > MOST_ITEMS) {
          return;
        }
      }
    }
  }

  /** Where nothing outside the window minds, a free swap may be put at one of its ends. */
  private void chooseExchange() {
    exchanged = 0;
    if (((slice.openAtStart | slice.openAtEnd) & wireSet) == 0 || random.below(2) == 0) {
      return;
    }
    int slotSet = wireCount == 2 ? 0b011 : 0b111 ^ (1 << random.below(3));
    int a = wires[lowest(slotSet)];
    int b = wires[highest(slotSet)];
    int pair = (1 << a) | (1 << b);
    exchangedAtStart = random.below(2) == 0;
    boolean allowed =
        exchangedAtStart
            ? (pair & ~slice.openAtStart) == 0 && slice.mayExchange(a, b, 0, touching[0])
            : (pair & ~slice.openAtEnd) == 0
                && slice.mayExchange(a, b, touching[touchingCount - 1] + 1, slice.size);
    exchanged = allowed ? slotSet : 0;
  }

  private static int lowest(int slotSet) {
    return Integer.numberOfTrailingZeros(slotSet);
  }

  private static int highest(int slotSet) {
    return 31 - Integer.numberOfLeadingZeros(slotSet);
  }

  private void exchangeOutside() {
    int a = wires[lowest(exchanged)];
    int b = wires[highest(exchanged)];
    if (exchangedAtStart) {
      slice.exchangeBefore(a, b, touching[0]);
    } else {
      slice.exchangeAfter(a, b, touching[touchingCount - 1] + 1);
      before.exchange(lowest(exchanged), highest(exchanged));
    }
  }

  private void readWindow(int flipOneIn) {
    batch.clear();
    for (int slot = 0; slot < 3; slot++) {
      batch.put(2 * slot, slot, Pauli.X);
      batch.put(2 * slot + 1, slot, Pauli.Z);
    }
    if (exchanged != 0 && !exchangedAtStart) {
      batch.exchange(lowest(exchanged), highest(exchanged));
    }
    itemCount = 0;
    flipped = 0;
    int leadingOut = 0;
    for (int k = touchingCount - 1; k >= 0; k--) {
      long op = slice.ops[touching[k]];
      int a = slots[PackedOp.a(op)];
      int b = slots[PackedOp.b(op)];
      if (PackedOp.isGate(op) && (a | b) >= 0) {
        batch.throughGate(a, PackedOp.p(op), b, PackedOp.q(op));
        continue;
      }
      int slot = Math.max(a, b);
      int p = a >= 0 ? PackedOp.p(op) : PackedOp.q(op);
      int item = itemCount++;
      itemPlaces[item] = k;
      predecessors[item] = (int) (batch.anticommuting(slot, p) >>> FIRST_ITEM);
      allowedSlots[item] = Walk.ANY_WIRE;
      if (PackedOp.isGate(op)) {
        // Gates that lead out keep their order, since their other ends are not looked at.
        predecessors[item] |= leadingOut;
        leadingOut |= 1 << item;
        allowedSlots[item] = slotsCoupledTo(a >= 0 ? PackedOp.b(op) : PackedOp.a(op));
      } else if (flipOneIn > 0 && random.below(flipOneIn) == 0) {
        flipped |= 1L << k;
        batch.backThroughQuarterTurn(slot, p);
      }
      batch.put(FIRST_ITEM + item, slot, p);
    }
    if (exchanged != 0 && exchangedAtStart) {
      batch.exchange(lowest(exchanged), highest(exchanged));
    }
    walk.clear();
    for (int item = 0; item < itemCount; item++) {
      walk.add(batch.unsigned(FIRST_ITEM + item), predecessors[item], allowedSlots[item]);
    }
  }

  private int slotsCoupledTo(int wire) {
    int coupled = slice.neighbours[wire];
    return ((coupled >>> wires[0]) & 1)
        | (((coupled >>> wires[1]) & 1) << 1)
        | (((coupled >>> wires[2]) & 1) << 2);
  }

  /** Items do not bear on the phase: the move holds for any angle of theirs, so also for zero. */
  private void simulateOldWindow() {
    before.reset();
    for (int k = 0; k < touchingCount; k++) {
      long op = slice.ops[touching[k]];
      int a = slots[PackedOp.a(op)];
      int b = slots[PackedOp.b(op)];
      if (PackedOp.isGate(op) && (a | b) >= 0) {
        before.applyGate(PackedOp.labels(op), a, b);
      } else if (((flipped >> k) & 1) != 0) {
        before.applyLocal(OneQubitCliffords.quarterTurns(PackedOp.p(op), 1), a);
      }
    }
  }

  /** Writes the walk in place of the window, and returns where it now ends. */
  private int rebuild() {
    int first = touching[0];
    int end = touching[touchingCount - 1] + 1;
    int grown = walk.length - gateCount;
    if (rebuilt.length < end - first + grown) {
      rebuilt = new long[2 * (end - first + grown)];
    }
    for (int step = 0; step < walk.length; step++) {
      batch.putUnsigned(
          FIRST_STEP + 2 * step, Frames.firstPauli(walk.frames[step], walk.steps[step]));
      batch.putUnsigned(
          FIRST_STEP + 2 * step + 1, Frames.secondPauli(walk.frames[step], walk.steps[step]));
    }
    after.reset();
    int count = 0;
    int copied = first;
    for (int step = walk.length; step >= 0; step--) {
      if (step < walk.length) {
        rebuilt[count++] = takeStep(step);
      }
      for (int items = walk.exposedItems[step]; items != 0; ) {
        int item = 31 - Integer.numberOfLeadingZeros(items);
        items ^= 1 << item;
        int at = touching[itemPlaces[item]];
        if (PackedOp.isGate(slice.ops[at])) {
          count = copyOthers(copied, at, count);
          copied = at;
        }
        rebuilt[count++] = land(item, slice.ops[at]);
      }
    }
    count = copyOthers(copied, end, count);
    if (grown != 0) {
      slice.reserve(slice.size + grown);
      System.arraycopy(slice.ops, end, slice.ops, end + grown, slice.size - end);
      slice.size += grown;
      slice.gateCount += grown;
    }
    System.arraycopy(rebuilt, 0, slice.ops, first, count);
    return end + grown;
  }

  private long takeStep(int step) {
    int a = Frames.firstWire(walk.steps[step]);
    int b = Frames.secondWire(walk.steps[step]);
    int p = batch.label(FIRST_STEP + 2 * step, a) & 3;
    int q = batch.label(FIRST_STEP + 2 * step + 1, b) & 3;
    batch.throughGate(a, p, b, q);
    long gate = PackedOp.gate(wires[a], p, wires[b], q);
    after.applyGate(PackedOp.labels(gate), a, b);
    return gate;
  }

  private long land(int item, long op) {
    int slot = Integer.numberOfTrailingZeros(batch.unsigned(FIRST_ITEM + item)) >> 1;
    int p = batch.label(FIRST_ITEM + item, slot);
    if (PackedOp.isGate(op)) {
      return slots[PackedOp.a(op)] >= 0
          ? PackedOp.gate(wires[slot], p, PackedOp.b(op), PackedOp.q(op))
          : PackedOp.gate(PackedOp.a(op), PackedOp.p(op), wires[slot], p);
    }
    long rotation = PackedOp.moved(op, wires[slot], p, wires[slot], 0);
    return ((flipped >> itemPlaces[item]) & 1) == 0 ? rotation : PackedOp.lessQuarterTurn(rotation);
  }

  private int copyOthers(int from, int to, int filled) {
    long[] ops = slice.ops;
    int count = filled;
    for (int at = from; at < to; at++) {
      if ((((1 << PackedOp.a(ops[at])) | (1 << PackedOp.b(ops[at]))) & wireSet) == 0) {
        rebuilt[count++] = ops[at];
      }
    }
    return count;
  }

  /** The old window is the new one and then one-qubit Cliffords, which move to the tail. */
  private void passOnResidue(int from) {
    int relabelling = 0;
    for (int slot = 0; slot < wireCount; slot++) {
      int wire = wires[slot];
      residue[wire] =
          OneQubitCliffords.pulling(batch.label(2 * slot, slot), batch.label(2 * slot + 1, slot));
      relabelling |= residue[wire];
      after.applyLocal(residue[wire], slot);
      slice.tail[wire] = OneQubitCliffords.times(slice.tail[wire], residue[wire]);
    }
    slice.tail[0] = OneQubitCliffords.withPhase(slice.tail[0], before.phaseOver(after));
    if (relabelling != 0) {
      long[] ops = slice.ops;
      for (int at = from; at < slice.size; at++) {
        ops[at] =
            PackedOp.pulledThrough(
                ops[at], residue[PackedOp.a(ops[at])], residue[PackedOp.b(ops[at])]);
      }
      for (int slot = 0; slot < wireCount; slot++) {
        residue[wires[slot]] = 0;
      }
    }
  }
}
