package dev.qpare.bench;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Counts;
import dev.qpare.synthesis.ParitySynthesis;
import dev.qpare.synthesis.PhasePolynomial;
import dev.qpare.synthesis.SynthesisMethod;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Serves tools/synthesis_figures.py from a warm JVM. A request is a line: the method, {@code free}
 * or {@code restored}, the qubits, the runs, and the parities as numbers. The answer is the CNOTs
 * and the median seconds.
 */
public final class SynthesisRuns {
  private SynthesisRuns() {}

  /** Answers until standard input ends. */
  public static void main(String[] arguments) {
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
        .lines()
        .forEach(line -> System.out.println(answer(line.split(" ", -1))));
  }

  private static String answer(String[] words) {
    ParitySynthesis restoring = new ParitySynthesis().withMethod(SynthesisMethod.valueOf(words[0]));
    ParitySynthesis synthesis = words[1].equals("free") ? restoring.withFreeOutputs() : restoring;
    PhasePolynomial polynomial = new PhasePolynomial(Integer.parseInt(words[2]));
    for (int k = 4; k < words.length; k++) {
      polynomial.add(BitSet.valueOf(new long[] {Long.parseLong(words[k])}), Angle.ofEighths(1));
    }
    long[] times = new long[Integer.parseInt(words[3])];
    long cnots = 0;
    for (int run = 0; run < times.length; run++) {
      long start = System.nanoTime();
      Block block = synthesis.synthesize(polynomial);
      times[run] = System.nanoTime() - start;
      cnots = Counts.of(block).cx();
    }
    Arrays.sort(times);
    return cnots + " " + times[times.length / 2] / 1e9;
  }
}
