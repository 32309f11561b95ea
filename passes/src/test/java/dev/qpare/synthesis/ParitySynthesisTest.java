package dev.qpare.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.testkit.Simulator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ParitySynthesisTest {
  private static BitSet bits(long word) {
    return BitSet.valueOf(new long[] {word});
  }

  @Test
  void everyMethodBuildsThePolynomialAndTheOutputMap() {
    for (SynthesisMethod method : SynthesisMethod.values()) {
      for (int seed = 0; seed < 20; seed++) {
        Random random = new Random(seed);
        int qubits = 2 + seed % (method == SynthesisMethod.EXACT ? 3 : 6);
        ParitySynthesis polynomial = new ParitySynthesis(qubits);
        BlockBuilder naive = new BlockBuilder(qubits);
        for (int term = 0; term < seed % 10; term++) {
          BitSet parity =
              bits(
                  (1 + random.nextInt((1 << qubits) - 1))
                      | (method == SynthesisMethod.FIXED_TARGET ? 1 : 0));
          Angle angle = Angle.ofRadians(random.nextDouble());
          polynomial.add(parity, angle);
          int target = parity.nextSetBit(0);
          parity.stream().skip(1).forEach(control -> naive.append(Gate.CX, control, target));
          naive.phase(angle, target);
          parity.stream().skip(1).forEach(control -> naive.append(Gate.CX, control, target));
        }
        List<BitSet> outputs = new ArrayList<>();
        for (int qubit = 0; qubit < qubits; qubit++) {
          outputs.add(bits(qubit == 1 ? 3 : 1L << qubit));
        }
        Simulator.assertEquivalent(
            naive.append(Gate.CX, 0, 1).build(), polynomial.endingWith(outputs, method));
      }
    }
  }

  @Test
  void allParitiesTakeTwoCnotsFewerThanThereAreStates() {
    for (int qubits = 2; qubits <= 12; qubits++) {
      ParitySynthesis polynomial = new ParitySynthesis(qubits);
      for (int parity = 1; parity < 1 << qubits; parity++) {
        polynomial.add(bits(parity), Angle.ofEighths(1));
      }
      assertEquals((1 << qubits) - 2, Counts.of(polynomial.restoring(SynthesisMethod.BEST)).cx());
    }
  }

  @Test
  void exactNetworksOfAllFourBitSetsSumToTheKnownMinimum() {
    long total = 0;
    for (int set = 2; set < 1 << 16; set += 2) {
      ParitySynthesis polynomial = new ParitySynthesis(4);
      bits(set).stream().forEach(parity -> polynomial.add(bits(parity), Angle.ofEighths(1)));
      total += Counts.of(polynomial.withFreeOutputs(SynthesisMethod.EXACT)).cx();
    }
    assertEquals(183_424, total);
  }

  @Test
  void aDiagonalIsBuiltFromItsPhases() {
    List<Angle> phases = List.of(Angle.ZERO, Angle.ofEighths(1), Angle.ZERO, Angle.ofEighths(5));
    Simulator.assertEquivalent(
        new BlockBuilder(2).append(Gate.T, 0).append(Gate.CZ, 0, 1).build(),
        ParitySynthesis.ofDiagonal(phases).restoring(SynthesisMethod.BEST));
  }

  @Test
  void aFixedTargetIsRefusedWhereNoneCanServe() {
    ParitySynthesis apart = new ParitySynthesis(4).add(bits(3), Angle.PI).add(bits(12), Angle.PI);
    assertThrows(CircuitException.class, () -> apart.restoring(SynthesisMethod.FIXED_TARGET));
  }
}
