package dev.qpare.synthesis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Position;
import dev.qpare.ir.Rational;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What a circuit of CNOT, X and phase gates does to a basis state, less a global phase.
 *
 * @param polynomial the phase that the state gets
 * @param outputs by qubit, the parity of the inputs that it ends with
 * @param negated the qubits that end with the negation of that parity
 */
public record SumOverPaths(PhasePolynomial polynomial, List<BitSet> outputs, BitSet negated) {
  /**
   * Reads a block. Gates such as {@code cz}, {@code swap} and {@code ccz} count as their
   * expansions; one that needs a Hadamard is a {@code CircuitException} with its position.
   */
  public static SumOverPaths of(Block block) {
    int count = block.wireCount();
    SumOverPaths sum =
        new SumOverPaths(new PhasePolynomial(count), ParitySynthesis.identity(count), new BitSet());
    for (int op = 0; op < block.size(); op++) {
      sum.apply(block, op, block.wires(op), block.position(op));
    }
    return sum;
  }

  private void apply(Block block, int op, int[] wires, Position position) {
    Gate gate = block.gate(op);
    if (gate == Gate.CX) {
      outputs.get(wires[1]).xor(outputs.get(wires[0]));
      negated.set(wires[1], negated.get(wires[1]) ^ negated.get(wires[0]));
    } else if (gate == Gate.X) {
      negated.flip(wires[0]);
    } else if (gate == Gate.CZ || gate == Gate.CCZ) {
      addWhereAllAreOne(Angle.PI, wires);
    } else if (gate != null && gate.isPhase()) {
      addWhereAllAreOne(block.phaseOf(op), wires);
    } else if (!(block.instruction(op) instanceof Barrier)) {
      Block parts =
          gate != null && gate != Gate.H
              ? gate.decomposition(block.angles(op))
              : block.instruction(op) instanceof GateCall call ? Expansion.of(call) : null;
      if (parts == null) {
        throw new CircuitException(
            "only a circuit of CNOTs, X gates and diagonal gates has a phase polynomial", position);
      }
      for (int part = 0; part < parts.size(); part++) {
        apply(parts, part, Arrays.stream(parts.wires(part)).map(i -> wires[i]).toArray(), position);
      }
    }
  }

  /** A product of k bits is an alternating sum of their parities, over 2^(k-1). */
  private void addWhereAllAreOne(Angle angle, int[] wires) {
    Angle share = angle.times(Rational.of(2, 1L << wires.length));
    for (int subset = 1; subset < 1 << wires.length; subset++) {
      BitSet parity = new BitSet();
      boolean negative = true;
      for (int i = 0; i < wires.length; i++) {
        if (((subset >> i) & 1) != 0) {
          parity.xor(outputs.get(wires[i]));
          negative ^= !negated.get(wires[i]);
        }
      }
      polynomial.add(parity, negative ? share.negate() : share);
    }
  }
}
