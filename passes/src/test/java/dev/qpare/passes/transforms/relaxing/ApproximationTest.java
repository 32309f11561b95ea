package dev.qpare.passes.transforms.relaxing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Matrix;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ApproximationTest {
  private static Circuit run(String pipeline, Block body, double budget) {
    return Runner.run(pipeline, Circuit.of(body), Settings.defaults().withApproximation(budget));
  }

  /**
   * Returns the operator norm of the difference, by iterating the power method on dense matrices.
   */
  private static double distance(Block a, Block b) {
    double[][] difference = realForm(a);
    double[][] other = realForm(b);
    int size = other.length;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        difference[i][j] -= other[i][j];
      }
    }
    double[] vector = new SplittableRandom(0).doubles(size).toArray();
    double norm = 0;
    for (int step = 0; step < 200; step++) {
      double[] image = new double[size];
      double length = Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
      for (int i = 0; i < size && length > 0; i++) {
        for (int j = 0; j < size; j++) {
          image[i] += (step % 2 == 0 ? difference[i][j] : difference[j][i]) * vector[j] / length;
        }
      }
      vector = image;
      norm = Math.sqrt(Arrays.stream(image).map(x -> x * x).sum());
    }
    return norm;
  }

  /**
   * Returns the images of the basis states and of i times each, as real parts and then imaginary.
   */
  private static double[][] realForm(Block block) {
    int size = 1 << block.wireCount();
    double[][] images = new double[2 * size][2 * size];
    for (int state = 0; state < 2 * size; state++) {
      double phase = block.globalPhase().radians() + (state < size ? 0 : Math.PI / 2);
      images[state][state % size] = Math.cos(phase);
      images[state][size + state % size] = Math.sin(phase);
    }
    for (int op = 0; op < block.size(); op++) {
      Matrix matrix =
          block.gate(op).matrix(block.angles(op).stream().mapToDouble(Angle::radians).toArray());
      int[] wires = block.wires(op);
      Arrays.setAll(images, state -> apply(matrix, wires, images[state]));
    }
    return images;
  }

  private static double[] apply(Matrix matrix, int[] wires, double[] state) {
    int size = state.length / 2;
    double[] next = new double[state.length];
    for (int from = 0; from < size; from++) {
      for (int row = 0; row < matrix.size(); row++) {
        int to = from;
        int column = 0;
        for (int i = 0; i < wires.length; i++) {
          column |= (from >> wires[i] & 1) << i;
          to = (to & ~(1 << wires[i])) | ((row >> i & 1) << wires[i]);
        }
        double re = matrix.real(row, column);
        double im = matrix.imaginary(row, column);
        next[to] += re * state[from] - im * state[size + from];
        next[size + to] += re * state[size + from] + im * state[from];
      }
    }
    return next;
  }

  @Test
  void theTrueDistanceIsWithinTheBoundAndTheBoundWithinTheBudget() {
    List<Gate> gates =
        List.of(Gate.RZZ, Gate.CP, Gate.RX, Gate.RYY, Gate.CRY, Gate.RZ, Gate.CX, Gate.H);
    int tight = 0;
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      BlockBuilder out = new BlockBuilder(3);
      for (int op = 0; op < 12; op++) {
        Gate gate = gates.get(random.nextInt(gates.size()));
        double radians =
            random.nextInt(-4, 5) * Math.PI / 2 + Math.pow(random.nextDouble(-1, 1), 5);
        out.append(
            gate,
            Collections.nCopies(gate.angleCount(), Angle.ofRadians(radians)),
            random.ints(0, 3).distinct().limit(gate.qubitCount()).toArray());
      }
      Block body = out.build();
      double budget = Math.pow(10, -(seed % 5));
      Circuit output = run("relax,rotation-merge,two-qubit-resynth,relax,clean-up", body, budget);
      double distance = distance(body, output.body());
      assertTrue(distance <= output.errorBound() + 1e-10, "seed " + seed);
      assertTrue(output.errorBound() <= budget, "seed " + seed);
      tight += output.errorBound() > 0 && distance > output.errorBound() / 2 ? 1 : 0;
    }
    assertTrue(tight > 60, tight + " bounds were within a factor of two");
  }

  @Test
  void theBudgetGoesWhereItSavesMost() {
    Block body = Blocks.parse(3, "p(0.0015) 2; rzz(0.002) 0 1; h 1; rzz(0.003) 1 2");
    Circuit output = run("relax", body, 0.00101);
    assertEquals(2, Runner.cnots(output));
    assertEquals(0.001, output.errorBound(), 1e-12);
    assertEquals(4, Runner.cnots(run("relax", body, 0.00099)));
  }

  @Test
  void aNearlySeparableRunIsFoundWhateverItsAngles() {
    Block body =
        Blocks.parse(
            2, "cx 0 1; rx(0.7) 0; cx 0 1; h 0; h 1; cx 1 0; rz(-0.699) 0; cx 1 0; ry(0.4) 1");
    Circuit output = run("lower,approximate", body, 0.001);
    assertEquals(0, Runner.cnots(output));
    assertEquals(0.0005, output.errorBound(), 1e-9);
    assertTrue(distance(body, output.body()) <= output.errorBound());
  }

  @Test
  void nothingIsApproximatedWithoutTheFlagOrInALoop() {
    Block small = Blocks.parse(1, "p(0.0001) 0");
    assertSame(small, run("relax,approximate", small, 0).body());
    for (ControlFlow.Kind kind : List.of(ControlFlow.Kind.IF, ControlFlow.Kind.WHILE)) {
      Block body =
          new BlockBuilder(1).append(ControlFlow.of(kind, "c == 1", small), List.of(), 0).build();
      assertEquals(
          kind == ControlFlow.Kind.IF ? 0 : 1,
          Counts.of(run("relax", body, 0.1).body()).rotations());
    }
  }

  @Test
  void cliffordTGetsTheWholeBudget() {
    Block body = Blocks.parse(1, "p(0.3) 0; h 0; p(1.1) 0");
    Settings settings =
        Settings.defaults()
            .withApproximation(1e-3)
            .withBasis(Set.of(Gate.CX, Gate.H, Gate.S, Gate.T));
    Circuit output = Runner.run("relax", Circuit.of(body), settings);
    assertEquals(0, Counts.of(output.body()).rotations());
    assertTrue(output.errorBound() > 0 && output.errorBound() <= 1e-3);
    assertTrue(distance(body, output.body()) <= output.errorBound());
  }
}
