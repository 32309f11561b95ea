package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.Bits;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.synthesis.skeleton.PackedOp;

/**
 * A {@link Window} as seen from its start, without signs: the cosets that its inner gates pass
 * through, and the Pauli of each item. A walk runs from the window's end to its start, so cosets
 * and items are numbered from the end.
 */
final class WindowPaulis {
  // A tableau holds the Paulis that X and Z of each slot stand for, a byte each.
  private static final long HOME = 0x2010_0804_0201L;
  private static final long THREE_SLOTS = (1L << 48) - 1;
  // Sets of items for the three slots, side by side in a long.
  private static final int LANE = 20;
  private static final int ALL_ITEMS = (1 << LANE) - 1;

  final int[] cosets = new int[Routes.MAX_LENGTH + 1];
  final int[] itemPlaces = new int[Walk.MAX_ITEMS];
  int itemCount;

  /** The rotations that hand a quarter turn of theirs to the skeleton. */
  int flippedItems;

  private final Slice slice;
  private final Window window;
  private final Xorshift random;
  private final long[] tableaus = new long[Routes.MAX_LENGTH + 1];
  private final int[] paulis = new int[Walk.MAX_ITEMS];
  private long allPaulis;

  WindowPaulis(Slice slice, Window window, Xorshift random) {
    this.slice = slice;
    this.window = window;
    this.random = random;
  }

  /** Reads the window where it now is. One rotation in so many is flipped; 0 means none. */
  void read(int flipOneIn) {
    long[] ops = slice.ops;
    int[] slots = window.slots;
    long tableau = window.exchanges && window.exchangesAtStart ? exchanged(HOME) : HOME;
    long met = 0;
    int gates = window.gateCount;
    int items = window.size - gates;
    itemCount = items;
    flippedItems = 0;
    tableaus[gates] = HOME;
    // The outside is a fourth slot that stands for the identity, so an item changes nothing.
    for (int k = 0; k < window.size; k++) {
      int place = window.places[k];
      long op = ops[place];
      int a = 16 * slots[PackedOp.a(op)];
      int b = 16 * slots[PackedOp.b(op)];
      int p = PackedOp.p(op);
      int q = PackedOp.q(op);
      int onA = pauli(tableau >>> a, p);
      int onB = pauli(tableau >>> b, q);
      tableau ^= ((onB * turnedBy(p)) << a) | ((onA * turnedBy(q)) << b);
      tableau &= THREE_SLOTS;
      if (flipOneIn > 0 && q == 0 && random.below(flipOneIn) == 0) {
        flippedItems |= 1 << (items - 1);
        tableau ^= (onA * turnedBy(p)) << a;
      }
      if (onA != 0 && onB != 0) {
        tableaus[--gates] = tableau;
      } else {
        paulis[--items] = onA | onB;
        itemPlaces[items] = place;
        met |= 1L << (onA | onB);
      }
    }
    allPaulis = met;
    if (window.exchanges && !window.exchangesAtStart) {
      tableaus[0] = exchanged(tableau);
    }
    for (int k = 0; k <= window.gateCount; k++) {
      int two = (int) tableaus[k];
      cosets[k] = Cosets.of(two & 63, (two >> 8) & 63, (two >> 16) & 63, two >> 24);
    }
  }

  private static int pauli(long slot, int label) {
    return (((int) slot & -(label & 1)) ^ (((int) slot >> 8) & -((label >> 1) & 1))) & 63;
  }

  /** Returns 1 in the bytes of those of X and Z that anticommute with a label. */
  private static long turnedBy(int label) {
    return ((label >> 1) & 1) | ((label & 1) << 8);
  }

  private long exchanged(long tableau) {
    int a = 16 * window.firstExchanged;
    int b = 16 * window.secondExchanged;
    long difference = ((tableau >>> a) ^ (tableau >>> b)) & 0xFFFF;
    return tableau ^ (difference << a) ^ (difference << b);
  }

  /** Returns whether no other walk is as short, even if the items could come in any order. */
  boolean isRigid(Routes routes) {
    long needed = allPaulis;
    for (int k = 0, left = window.gateCount; left > 1; k++, left--) {
      needed &= ~Cosets.exposed(cosets[k]);
      if (Bits.several(routes.stepsExposing(cosets[k], left - 1, needed))) {
        return false;
      }
    }
    return true;
  }

  /** Puts the question to a walk, and tells the bystanders which items each must precede. */
  void ask(Walk walk, Bystanders bystanders) {
    walk.clear();
    bystanders.start(window.end());
    long withX = 0;
    long withZ = 0;
    for (int item = 0; item < itemCount; item++) {
      long x = inLanes(paulis[item]);
      long z = inLanes(paulis[item] >> 1);
      long opposed = (x * ALL_ITEMS & withZ) ^ (z * ALL_ITEMS & withX);
      int later = (int) (opposed ^ (opposed >>> LANE) ^ (opposed >>> (2 * LANE))) & ALL_ITEMS;
      withX |= x << item;
      withZ |= z << item;
      long op = slice.ops[itemPlaces[item]];
      int allowedSlots = Walk.ANY_WIRE;
      if (PackedOp.isGate(op)) {
        boolean firstInside = window.slots[PackedOp.a(op)] != Window.OUTSIDE;
        int far = firstInside ? PackedOp.b(op) : PackedOp.a(op);
        later |=
            bystanders.meet(
                item, itemPlaces[item], far, firstInside ? PackedOp.q(op) : PackedOp.p(op));
        allowedSlots = window.slotsCoupledTo(far);
      }
      walk.add(paulis[item], later, allowedSlots);
    }
  }

  /** Moves bits 0, 2 and 4 each to the start of its lane. */
  private static long inLanes(int pauli) {
    long spread = (pauli & 0b10101) * (1L | 1L << (LANE - 2) | 1L << (2 * LANE - 4));
    return spread & (1L | 1L << LANE | 1L << (2 * LANE));
  }
}
