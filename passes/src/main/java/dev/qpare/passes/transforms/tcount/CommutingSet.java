package dev.qpare.passes.transforms.tcount;

import dev.qpare.ir.Angle;
import dev.qpare.passes.algebra.BitVectors;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.transforms.tcount.RotationSequence.Origin;
import dev.qpare.passes.transforms.tcount.RotationSequence.Rotation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Commuting rotations by multiples of pi/4, as a phase polynomial: each Pauli is a product of
 * independent generators, which stand as the variables.
 */
final class CommutingSet {
  /** The indices of the rotations. */
  final BitSet members = new BitSet();

  private final RotationSequence sequence;
  private final int words;
  // Reduced: each has a pivot that no other has. A bit is 2 * wire for X, and one more for Z.
  private final PauliRows generators;
  private final int[] pivots;
  // The row after the last that a generator can have.
  private final int scratch;
  private int width;

  /** Takes the first of some commuting rotations, as many as fit. */
  CommutingSet(RotationSequence sequence, BitSet candidates, int mostGenerators, int mostMembers) {
    this.sequence = sequence;
    words = (sequence.wireCount + Long.SIZE - 1) / Long.SIZE;
    scratch = Math.min(mostGenerators, sequence.wireCount);
    pivots = new int[scratch];
    generators = new PauliRows(scratch + 1, sequence.wireCount);
    int count = 0;
    for (int index = candidates.nextSetBit(0);
        index >= 0 && count++ < mostMembers && extendBy(index);
        index = candidates.nextSetBit(index + 1)) {
      members.set(index);
    }
  }

  int width() {
    return width;
  }

  private boolean extendBy(int index) {
    divideOut(index);
    int pivot = lowestBit();
    if (pivot < 0 || width == pivots.length) {
      return pivot < 0;
    }
    for (int generator = 0; generator < width; generator++) {
      if (has(generator, pivot)) {
        generators.multiply(generator, scratch, 0);
      }
    }
    generators.copy(width, generators, scratch);
    pivots[width++] = pivot;
    return true;
  }

  /** Returns the generators in a rotation's Pauli, and leaves the rest in the scratch row. */
  private BitSet divideOut(int index) {
    generators.copy(scratch, sequence.paulis, index);
    BitSet parity = new BitSet();
    for (int generator = 0; generator < width; generator++) {
      if (has(scratch, pivots[generator])) {
        generators.multiply(scratch, generator, 0);
        parity.set(generator);
      }
    }
    return parity;
  }

  private boolean has(int row, int bit) {
    return (generators.on(row, bit / 2) >> (bit % 2) & 1) != 0;
  }

  private int lowestBit() {
    for (int word = 0; word < words; word++) {
      long used = generators.xWord(scratch, word) | generators.zWord(scratch, word);
      if (used != 0) {
        int wire = Long.SIZE * word + Long.numberOfTrailingZeros(used);
        return has(scratch, 2 * wire) ? 2 * wire : 2 * wire + 1;
      }
    }
    return -1;
  }

  /** Returns the parities that need a T gate. */
  List<BitSet> oddParities() {
    return BitVectors.oddOnes(
        List.of(),
        members.stream().filter(i -> sequence.get(i).isT()).mapToObj(this::divideOut).toList());
  }

  /**
   * Lists rotations that equal the members and have T gates on the given parities alone, and
   * returns the global phase that this leaves over.
   */
  Angle exchange(List<BitSet> parities, List<Rotation> out) {
    EighthPolynomial polynomial = new EighthPolynomial(width);
    Map<BitSet, Rotation> known = new HashMap<>();
    int phase = 0;
    int lastHome = 0;
    for (int index : members.stream().toArray()) {
      Rotation member = sequence.get(index);
      BitSet parity = divideOut(index);
      int eighths = member.angle().eighths();
      polynomial.add(parity, generators.isNegative(scratch) ? -eighths : eighths);
      phase += generators.isNegative(scratch) ? eighths : 0;
      known.put(parity, member);
      lastHome = Math.max(lastHome, member.home());
    }
    List<Map.Entry<BitSet, Integer>> terms =
        new ArrayList<>(polynomial.withOddParities(parities).terms().entrySet());
    PauliRows rows = new PauliRows(terms.size() + 1, sequence.wireCount);
    for (int row = 0; row < terms.size(); row++) {
      for (int generator : BitVectors.ones(terms.get(row).getKey())) {
        rows.copy(terms.size(), generators, generator);
        rows.multiply(row, terms.size(), 0);
      }
      Rotation old = known.get(terms.get(row).getKey());
      out.add(
          new Rotation(
              rows,
              row,
              Angle.ofEighths(terms.get(row).getValue()),
              old == null ? lastHome : old.home(),
              old == null || old.origin() == Origin.NEW ? Origin.NEW : Origin.SAME_PAULI));
    }
    return Angle.ofEighths(phase & 7);
  }
}
