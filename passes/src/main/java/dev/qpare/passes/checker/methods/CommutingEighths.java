package dev.qpare.passes.checker.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the Clifford that commuting rotations by multiples of pi/4 come to, if they do. On
 * generators of their axes they are a cubic polynomial modulo 8, whose coefficients are counts.
 */
final class CommutingEighths {
  private static final double MOST_WORDS = 4e9;

  private final List<Pauli> generators = new ArrayList<>();
  // By generator, the rotations whose axes have it as a factor.
  private final List<BitSet> columns = new ArrayList<>();
  // By binary digit, the rotations whose eighths of a turn have it.
  private final BitSet[] digits = {new BitSet(), new BitSet(), new BitSet()};

  private CommutingEighths() {}

  /** Puts the rotations before a Clifford, or returns false and leaves it as it was. */
  static boolean absorb(List<Rotation> rotations, Tableau clifford) {
    CommutingEighths set = new CommutingEighths();
    for (int i = 0; i < rotations.size(); i++) {
      if (rotations.get(i).angle.eighths() < 0
          || !set.add(i, rotations.get(i))
          || Math.pow(set.generators.size(), 3) / 6 * rotations.size() / Long.SIZE > MOST_WORDS) {
        return false;
      }
    }
    if (!set.isClifford()) {
      return false;
    }
    set.absorbInto(clifford);
    return true;
  }

  private boolean add(int index, Rotation rotation) {
    Pauli rest = rotation.axis;
    for (int g = 0; g < generators.size(); g++) {
      Pauli generator = generators.get(g);
      if (generator.anticommutes(rotation.axis)) {
        return false;
      } else if (rest.hasFirstPartOf(generator)) {
        rest = rest.times(generator, 0);
        columns.get(g).set(index);
      }
    }
    boolean negated = rest.isScalar() && rest.quarterTurns != 0;
    if (!rest.isScalar()) {
      generators.add(rest);
      columns.add(new BitSet());
      columns.get(columns.size() - 1).set(index);
    }
    int eighths = negated ? -rotation.angle.eighths() : rotation.angle.eighths();
    for (int digit = 0; digit < digits.length; digit++) {
      digits[digit].set(index, (eighths >> digit & 1) != 0);
    }
    return true;
  }

  /** Every one, two or three generators must share an even number of odd rotations. */
  private boolean isClifford() {
    int words = digits[0].toLongArray().length;
    long[][] odd = new long[generators.size()][];
    Arrays.setAll(odd, g -> Arrays.copyOf(both(columns.get(g), digits[0]).toLongArray(), words));
    for (int i = 0; i < odd.length; i++) {
      for (int j = 0; j <= i; j++) {
        for (int k = 0; k <= j; k++) {
          long shared = 0;
          for (int word = 0; word < words; word++) {
            shared ^= odd[i][word] & odd[j][word] & odd[k][word];
          }
          if (Long.bitCount(shared) % 2 != 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private void absorbInto(Tableau clifford) {
    for (int i = 0; i < generators.size(); i++) {
      Pauli one = generators.get(i);
      clifford.absorb(one, eighths(columns.get(i)) / 2 % 4);
      for (int j = 0; j < i; j++) {
        if (eighths(both(columns.get(i), columns.get(j))) % 4 != 0) {
          // A CZ between the two.
          clifford.absorb(one, 1);
          clifford.absorb(generators.get(j), 1);
          clifford.absorb(one.times(generators.get(j), 0), 3);
        }
      }
    }
  }

  private int eighths(BitSet rotations) {
    int sum = 0;
    for (int digit = 0; digit < digits.length; digit++) {
      sum += both(rotations, digits[digit]).cardinality() << digit;
    }
    return sum;
  }

  private static BitSet both(BitSet one, BitSet other) {
    BitSet shared = (BitSet) one.clone();
    shared.and(other);
    return shared;
  }
}
