package dev.qpare.ir.internal;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Matrix;
import dev.qpare.ir.Reset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A measured qubit that has met just one other since it was zero, with no gate on that partner in
 * between. Each outcome is then an operator on the partner alone.
 */
public final class Probe {
  private final List<Integer> gates;
  private final int partner;
  // By the partner's input, the amplitudes of both qubits. The measured one is the higher bit.
  private final double[][] columns = {{1, 0, 0, 0, 0, 0, 0, 0}, {0, 0, 1, 0, 0, 0, 0, 0}};

  private Probe(Block block, List<Integer> gates, int partner) {
    this.gates = gates;
    this.partner = partner;
    for (int op : gates) {
      int[] places = Arrays.stream(block.wires(op)).map(wire -> wire == partner ? 0 : 1).toArray();
      apply(block, op, places, columns);
    }
  }

  /** Returns the probe that a measurement ends, or null. The given wires start at zero. */
  public static @Nullable Probe endingAt(Block block, int measurement, BitSet zero) {
    int wire = block.wire(measurement, 0);
    List<Integer> gates = new ArrayList<>();
    int partner = -1;
    int expected = Block.NONE;
    int op = block.definition(block.operand(measurement, 0));
    while (op != Block.NONE && !(block.instruction(op) instanceof Reset)) {
      if (!isKnownGate(block, op) || block.arity(op) > 2) {
        return null;
      }
      int own = block.wire(op, 0) == wire ? 0 : 1;
      if (block.arity(op) == 2) {
        if (partner >= 0 && (op != expected || block.wire(op, 1 - own) != partner)) {
          return null;
        }
        partner = block.wire(op, 1 - own);
        expected = block.definition(block.operand(op, 1 - own));
      }
      gates.add(op);
      op = block.definition(block.operand(op, own));
    }
    Collections.reverse(gates);
    return partner < 0 || (op == Block.NONE && !zero.get(wire))
        ? null
        : new Probe(block, gates, partner);
  }

  private static boolean isKnownGate(Block block, int op) {
    return block.gate(op) != null && block.angles(op).stream().noneMatch(Angle::isSymbolic);
  }

  private static void apply(Block block, int op, int[] places, double[][] states) {
    double[] radians = block.angles(op).stream().mapToDouble(Angle::radians).toArray();
    Matrix matrix = Objects.requireNonNull(block.gate(op)).matrix(radians);
    for (double[] state : states) {
      double[] old = state.clone();
      Arrays.fill(state, 0);
      for (int from = 0; 2 * from < state.length; from++) {
        int column = 0;
        for (int i = 0; i < places.length; i++) {
          column |= (from >> places[i] & 1) << i;
        }
        for (int row = 0; row < matrix.size(); row++) {
          int to = from;
          for (int i = 0; i < places.length; i++) {
            to ^= ((row ^ column) >> i & 1) << places[i];
          }
          double re = matrix.real(row, column);
          double im = matrix.imaginary(row, column);
          state[2 * to] += re * old[2 * from] - im * old[2 * from + 1];
          state[2 * to + 1] += re * old[2 * from + 1] + im * old[2 * from];
        }
      }
    }
  }

  /** Returns the operations on the measured qubit, in order. */
  public List<Integer> gates() {
    return Collections.unmodifiableList(gates);
  }

  /** Returns the other wire. */
  public int partner() {
    return partner;
  }

  /** Returns the chance of an outcome, on average over the partner's states. */
  public double chance(int outcome) {
    return Arrays.stream(operator(outcome)).flatMapToDouble(Arrays::stream).map(x -> x * x).sum()
        / 2;
  }

  /** Returns the columns of an outcome's operator, each as two real and imaginary parts. */
  public double[][] operator(int outcome) {
    return new double[][] {
      Arrays.copyOfRange(columns[0], 4 * outcome, 4 * outcome + 4),
      Arrays.copyOfRange(columns[1], 4 * outcome, 4 * outcome + 4)
    };
  }

  /** Returns that operator followed by a block on one wire, or null unless it is all gates. */
  public double @Nullable [][] operator(int outcome, Block then) {
    double[][] operator = operator(outcome);
    for (int op = 0; op < then.size(); op++) {
      if (!isKnownGate(then, op)) {
        return null;
      }
      apply(then, op, new int[] {0}, operator);
    }
    return operator;
  }
}
