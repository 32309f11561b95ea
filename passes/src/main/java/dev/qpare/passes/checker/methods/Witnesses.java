package dev.qpare.passes.checker.methods;

import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;

/** Tries product states for one that shows a difference: all 0, all +, and then mixtures. */
public final class Witnesses {
  private static final int TRIES = 24;

  private Witnesses() {}

  public static Optional<String> find(
      int qubits, BitSet zero, double affordable, Predicate<double[]> separates) {
    Random random = new Random(1);
    for (int attempt = 0; attempt + 1 <= Math.min(affordable, TRIES); attempt++) {
      StringBuilder input = new StringBuilder();
      for (int qubit = 0; qubit < qubits; qubit++) {
        int choice = attempt < 2 ? 2 * attempt : random.nextInt(3);
        input.append(zero.get(qubit) ? '0' : "01+".charAt(choice));
      }
      if (separates.test(Amplitudes.product(input.toString()))) {
        return Optional.of(input.toString());
      }
    }
    return Optional.empty();
  }

  /** Returns an input for all wires, given each one's place in the input, or -1 if it is idle. */
  public static String spread(String input, int[] places) {
    StringBuilder whole = new StringBuilder();
    for (int place : places) {
      whole.append(place < 0 ? '0' : input.charAt(place));
    }
    return whole.toString();
  }
}
