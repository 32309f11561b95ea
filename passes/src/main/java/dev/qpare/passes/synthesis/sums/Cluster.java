package dev.qpare.passes.synthesis.sums;

import dev.qpare.ir.internal.PauliTerm;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Terms that are built together.
 *
 * @param wires the wires that they use, in order
 * @param terms their places in the sum
 */
@SuppressWarnings("ArrayRecordComponent")
record Cluster(int[] wires, int[] terms) {
  /** Sorts the terms by their Paulis, so that clusters of one shape look alike. */
  static Cluster of(List<Integer> places, List<PauliTerm> sum) {
    int[] wires =
        places.stream()
            .flatMapToInt(place -> Arrays.stream(sum.get(place).wires()))
            .distinct()
            .sorted()
            .toArray();
    Map<Integer, String> spelled = new HashMap<>();
    places.forEach(place -> spelled.put(place, spelled(sum.get(place), wires)));
    return new Cluster(
        wires,
        places.stream()
            .sorted(Comparator.comparing(spelled::get))
            .mapToInt(Integer::intValue)
            .toArray());
  }

  /** Returns each term as a letter for each wire. */
  List<String> shape(List<PauliTerm> sum) {
    return Arrays.stream(terms).mapToObj(place -> spelled(sum.get(place), wires)).toList();
  }

  private static String spelled(PauliTerm term, int[] wires) {
    char[] letters = new char[wires.length];
    Arrays.fill(letters, 'I');
    for (int i = 0; i < term.wires().length; i++) {
      letters[Arrays.binarySearch(wires, term.wires()[i])] = term.letters().charAt(i);
    }
    return new String(letters);
  }
}
