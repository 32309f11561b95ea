package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.Bits;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import java.util.Arrays;

/**
 * A part of a slice for {@link Reroute} to work on: two or three wires, called its slots, and the
 * operations that touch them over a range. Those are its <i>inner gates</i>, and its <i>items</i>:
 * rotations, and gates that lead out of it.
 */
final class Window {
  /** The slot of all other wires. */
  static final int OUTSIDE = 3;

  private static final int NONE = -1;
  private static final int MOST_ITEMS = 16;

  /** By slot, the slice's wire. On a line, the middle wire comes first. */
  final int[] wires = new int[3];

  /** By wire of the slice, its slot. */
  final int[] slots = new int[Slice.MAX_WIRES];

  /** The places of the operations in the slice. */
  final int[] places = new int[Walk.MAX_ITEMS + Routes.MAX_LENGTH];

  int wireCount;
  int coupledPairs;
  int size;
  int gateCount;

  /** Whether two slots' qubits change places for free, at the window's start or else at its end. */
  boolean exchanges;

  boolean exchangesAtStart;
  int firstExchanged;
  int secondExchanged;

  private final Slice slice;
  private final Xorshift random;
  private int wireSet;
  private int cursor;

  Window(Slice slice, Xorshift random) {
    this.slice = slice;
    this.random = random;
    Arrays.fill(slots, OUTSIDE);
    cursor = random.below(slice.size);
  }

  /** Moves on by a gate or so, unless the slice ends first. Random places would leave gaps. */
  boolean choose(int mostGates) {
    int first = cursor >= slice.size ? 0 : cursor;
    while (first < slice.size && !PackedOp.isGate(slice.ops[first])) {
      first++;
    }
    cursor = first + 1 + random.below(2);
    if (first == slice.size) {
      return false;
    }
    chooseWires(first);
    chooseRange(first, mostGates);
    chooseExchange();
    return true;
  }

  int start() {
    return places[0];
  }

  int end() {
    return places[size - 1] + 1;
  }

  boolean isInner(long op) {
    return Bits.several(wiresOf(op) & wireSet);
  }

  boolean touches(long op) {
    return (wiresOf(op) & wireSet) != 0;
  }

  /** Returns the slots that a wire of the slice may share a gate with, as a set. */
  int slotsCoupledTo(int wire) {
    int coupled = slice.neighbours[wire];
    return ((coupled >>> wires[0]) & 1)
        | (((coupled >>> wires[1]) & 1) << 1)
        | (((coupled >>> wires[2]) & 1) << 2);
  }

  private static int wiresOf(long op) {
    return (1 << PackedOp.a(op)) | (1 << PackedOp.b(op));
  }

  /** Takes the first gate's wires, and as the third one of the next that they meet. */
  private void chooseWires(int first) {
    long[] ops = slice.ops;
    int a = PackedOp.a(ops[first]);
    int b = PackedOp.b(ops[first]);
    int pair = wiresOf(ops[first]);
    int third = NONE;
    for (int at = first + 1; at < slice.size; at++) {
      int ends = wiresOf(ops[at]);
      if ((ends & pair) != 0 && (ends & ~pair) != 0) {
        third = Bits.lowest(ends & ~pair);
        if (random.below(2) == 0) {
          break;
        }
      }
    }
    int candidates = (slice.neighbours[a] | slice.neighbours[b]) & ~pair;
    if (third == NONE && candidates != 0) {
      third = random.pickBit(candidates);
    }
    for (int slot = 0; slot < wireCount; slot++) {
      slots[wires[slot]] = OUTSIDE;
    }
    wireCount = third == NONE ? 2 : 3;
    wires[0] = third == NONE || slice.couples(a, third) ? a : b;
    wires[1] = a + b - wires[0];
    wires[2] = third;
    wireSet = third == NONE ? pair : pair | (1 << third);

    for (int slot = 0; slot < wireCount; slot++) {
      slots[wires[slot]] = slot;
    }
    coupledPairs = third == NONE ? 1 : slice.couples(wires[1], third) ? 3 : 2;
  }

  /** Lists the operations that touch the wires, from the first gate to some later inner gate. */
  private void chooseRange(int first, int wanted) {
    long[] ops = slice.ops;
    int count = 0;
    int gates = 0;
    int upToLastGate = 0;
    // Without branches, which would be mispredicted every other time.
    for (int at = first, end = slice.size;
        at < end && gates < wanted && count - gates <= MOST_ITEMS;
        at++) {
      int inside = wiresOf(ops[at]) & wireSet;
      int second = inside & (inside - 1);
      int inner = (second | -second) >> 31;
      places[count] = at;
      count += (inside | -inside) >>> 31;
      gates -= inner;
      upToLastGate += (count - upToLastGate) & inner;
    }
    size = upToLastGate;
    gateCount = gates;
  }

  /** Where nothing outside the window minds, a free swap may be put at one of its ends. */
  private void chooseExchange() {
    exchanges = false;
    if (((slice.openAtStart | slice.openAtEnd) & wireSet) == 0 || random.below(2) == 0) {
      return;
    }
    int idle = wireCount == 2 ? 2 : random.below(3);
    firstExchanged = (idle + 1) % 3;
    secondExchanged = (idle + 2) % 3;
    int a = wires[firstExchanged];
    int b = wires[secondExchanged];
    int pair = (1 << a) | (1 << b);
    exchangesAtStart = random.below(2) == 0;
    exchanges =
        exchangesAtStart
            ? (pair & ~slice.openAtStart) == 0 && slice.mayExchange(a, b, 0, start())
            : (pair & ~slice.openAtEnd) == 0 && slice.mayExchange(a, b, end(), slice.size);
  }
}
