package dev.qpare.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Simulator;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParitySynthesisTest {
  private static final Angle T = Angle.ofEighths(1);

  private static BitSet bits(long word) {
    return BitSet.valueOf(new long[] {word});
  }

  private static ParitySynthesis by(SynthesisMethod method) {
    return new ParitySynthesis().withMethod(method);
  }

  private static long cnots(ParitySynthesis synthesis, PhasePolynomial polynomial) {
    return Counts.of(synthesis.synthesize(polynomial)).cx();
  }

  private static void appendTerm(BlockBuilder out, BitSet parity, Angle angle) {
    int target = parity.nextSetBit(0);
    parity.stream().skip(1).forEach(control -> out.append(Gate.CX, control, target));
    out.phase(angle, target);
    parity.stream().skip(1).forEach(control -> out.append(Gate.CX, control, target));
  }

  /** Appends random CNOTs, and returns what the qubits hold after them. */
  private static List<BitSet> scramble(BlockBuilder out, int bitCount, int count, Random random) {
    int qubits = out.wireCount();
    List<BitSet> rows =
        IntStream.range(0, qubits).mapToObj(q -> bits(q < bitCount ? 1L << q : 0)).toList();
    for (int step = 0; step < count; step++) {
      int control = random.nextInt(qubits);
      int target = (control + 1 + random.nextInt(qubits - 1)) % qubits;
      out.append(Gate.CX, control, target);
      rows.get(target).xor(rows.get(control));
    }
    return rows;
  }

  @Test
  void everyMethodBuildsThePolynomialAndTheOutputMap() {
    for (SynthesisMethod method : SynthesisMethod.values()) {
      for (int seed = 0; seed < 20; seed++) {
        Random random = new Random(seed);
        int qubits = 2 + seed % (method == SynthesisMethod.EXACT ? 3 : 6);
        PhasePolynomial polynomial = new PhasePolynomial(qubits);
        BlockBuilder naive = new BlockBuilder(qubits);
        for (int term = 0; term < seed % 10; term++) {
          BitSet parity =
              bits(
                  (1 + random.nextInt((1 << qubits) - 1))
                      | (method == SynthesisMethod.FIXED_TARGET ? 1 : 0));
          Angle angle = Angle.ofRadians(random.nextDouble());
          polynomial.add(parity, angle);
          appendTerm(naive, parity, angle);
        }
        List<BitSet> outputs = scramble(naive, qubits, seed % 7, random);
        Simulator.assertEquivalent(
            naive.build(), by(method).withOutputs(outputs).synthesize(polynomial));
      }
    }
  }

  @Test
  void encodedQubitsGetThePhasesOfTheirBits() {
    for (SynthesisMethod method : EnumSet.complementOf(EnumSet.of(SynthesisMethod.FIXED_TARGET))) {
      for (int seed = 0; seed < 24; seed++) {
        Random random = new Random(seed);
        int bitCount = 2 + seed % 2;
        int qubits = bitCount + 1 + (method == SynthesisMethod.EXACT ? 0 : seed % 8);
        PhasePolynomial polynomial = new PhasePolynomial(bitCount);
        BlockBuilder expected = new BlockBuilder(qubits);
        for (int term = 0; term < 4; term++) {
          BitSet parity = bits(1 + random.nextInt((1 << bitCount) - 1));
          polynomial.add(parity, T);
          appendTerm(expected, parity, T);
        }
        List<BitSet> outputs = scramble(expected, bitCount, 8, random);
        BlockBuilder actual = new BlockBuilder(qubits);
        List<BitSet> encoder = scramble(actual, bitCount, 2 * qubits, random);
        actual.inline(
            by(method).withEncoder(encoder).withOutputs(outputs).synthesize(polynomial),
            IntStream.range(0, qubits).toArray());
        Simulator.assertEquivalent(
            expected.build(), actual.build(), bits((1L << qubits) - (1L << bitCount)));
      }
    }
  }

  @Test
  void aLighterSolutionSparesCnots() {
    // The first solution for 1111 takes four qubits, and the lightest takes the last two.
    List<BitSet> encoder = List.of(bits(1), bits(2), bits(4), bits(8), bits(3), bits(12));
    PhasePolynomial polynomial = new PhasePolynomial(4).add(bits(15), T);
    assertEquals(
        3,
        cnots(by(SynthesisMethod.GRAY_SYNTH).withEncoder(encoder).withFreeOutputs(), polynomial));
    assertEquals(
        1, cnots(by(SynthesisMethod.GREEDY).withEncoder(encoder).withFreeOutputs(), polynomial));
  }

  @Test
  void whatTheQubitsCannotComputeIsRefused() {
    ParitySynthesis encoded = new ParitySynthesis().withEncoder(List.of(bits(3), bits(3)));
    assertThrows(
        CircuitException.class, () -> encoded.synthesize(new PhasePolynomial(2).add(bits(1), T)));
    ParitySynthesis singular = new ParitySynthesis().withOutputs(List.of(bits(3), bits(3)));
    assertThrows(CircuitException.class, () -> singular.synthesize(new PhasePolynomial(2)));
  }

  @Test
  void everyMethodBuildsALinearMapAndNoneBeatsTheExactOne() {
    for (int seed = 0; seed < 12; seed++) {
      BlockBuilder scrambled = new BlockBuilder(5);
      List<BitSet> map = scramble(scrambled, 5, 30, new Random(seed));
      Block expected = scrambled.build();
      long fewest = cnots(by(SynthesisMethod.EXACT).withOutputs(map), new PhasePolynomial(5));
      for (SynthesisMethod method : EnumSet.complementOf(EnumSet.of(SynthesisMethod.BEST))) {
        Block built = by(method).withOutputs(map).synthesize(new PhasePolynomial(5));
        Simulator.assertEquivalent(expected, built);
        assertTrue(built.size() >= fewest);
      }
    }
  }

  @Test
  void aCycleOfFourQubitsTakesNineCnots() {
    List<BitSet> cycle = List.of(bits(2), bits(4), bits(8), bits(1));
    assertEquals(9, cnots(by(SynthesisMethod.EXACT).withOutputs(cycle), new PhasePolynomial(4)));
  }

  @Test
  void allParitiesTakeTwoCnotsFewerThanThereAreStates() {
    for (int qubits = 2; qubits <= 12; qubits++) {
      PhasePolynomial polynomial = new PhasePolynomial(qubits);
      for (int parity = 1; parity < 1 << qubits; parity++) {
        polynomial.add(bits(parity), T);
      }
      assertEquals((1 << qubits) - 2, cnots(new ParitySynthesis(), polynomial));
    }
  }

  @Test
  void exactNetworksOfAllFourBitSetsSumToTheKnownMinimum() {
    long total = 0;
    for (int set = 2; set < 1 << 16; set += 2) {
      PhasePolynomial polynomial = new PhasePolynomial(4);
      bits(set).stream().forEach(parity -> polynomial.add(bits(parity), T));
      total += cnots(by(SynthesisMethod.EXACT).withFreeOutputs(), polynomial);
    }
    assertEquals(183_424, total);
  }

  @Test
  void aDiagonalIsBuiltFromItsPhases() {
    List<Angle> phases = List.of(Angle.ZERO, T, Angle.ZERO, Angle.ofEighths(5));
    Simulator.assertEquivalent(
        Blocks.parse(2, "t 0; cz 0 1"),
        new ParitySynthesis().synthesize(PhasePolynomial.ofDiagonal(phases)));
  }

  @Test
  void aFixedTargetIsRefusedWhereNoneCanServe() {
    PhasePolynomial apart = new PhasePolynomial(4).add(bits(3), Angle.PI).add(bits(12), Angle.PI);
    assertThrows(CircuitException.class, () -> by(SynthesisMethod.FIXED_TARGET).synthesize(apart));
  }
}
