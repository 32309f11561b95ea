package dev.qpare.passes.toffoli;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a circuit on three wires, grown gate by gate from a CNOT, with its truth table. It is
 * a CCZ, up to one-qubit gates, if its phase has the term 4abc and no terms ab but multiples of 4.
 */
final class CczCandidate {
  private static final int MAX_GATES = 40;

  final List<Integer> ops = new ArrayList<>();
  final int[] wires = {Block.NONE, Block.NONE, Block.NONE};

  /** The CNOT that brings in the third wire. The whole piece can stand in its place. */
  int anchor = Block.NONE;

  /** The CNOTs that follow the CCZ, as indices into {@link #wires}. */
  final List<int[]> leftover = new ArrayList<>();

  private final Block block;
  private final BitSet taken;
  private final int[] next = {Block.NONE, Block.NONE, Block.NONE};
  private final int[] outputs = {0, 1, 2, 3, 4, 5, 6, 7};
  private final int[] phases = new int[8];

  private CczCandidate(Block block, BitSet taken) {
    this.block = block;
    this.taken = taken;
  }

  /** Returns the shortest piece from a CNOT that is a CCZ and so many CNOTs, if there is one. */
  static @Nullable CczCandidate from(Block block, int seed, BitSet taken, int leftoverCnots) {
    CczCandidate piece = new CczCandidate(block, taken);
    piece.wires[0] = block.wire(seed, 0);
    piece.wires[1] = block.wire(seed, 1);
    for (int op = seed; op != Block.NONE && piece.ops.size() < MAX_GATES; op = piece.nextGate()) {
      piece.take(op);
      if (piece.hasCczPhase() && piece.findLeftover(1, 2, 4, leftoverCnots)) {
        return piece;
      }
    }
    return null;
  }

  /** Returns a one-qubit rotation about Z in units of pi/4, or -1 for any other gate. */
  static int eighths(Block block, int op) {
    Gate gate = block.gate(op);
    if (gate == Gate.RZ) {
      return block.angles(op).get(0).eighths();
    }
    return gate != null && gate.isPhase() ? block.phaseOf(op).eighths() : -1;
  }

  /** Returns whether the CCZ acts where this wire is 0, not 1. */
  boolean isNegated(int index) {
    return coefficient(7 ^ (1 << index)) == 4;
  }

  /** Returns whether the piece ends with an X on this wire. */
  boolean isFlipped(int index) {
    return ((outputs[0] >> index) & 1) == 1;
  }

  /** Returns what the CCZ leaves of the phase on a set of at most one wire, in units of pi/4. */
  int residue(int set) {
    boolean fromCcz = true;
    for (int i = 0; i < 3; i++) {
      fromCcz &= set == (1 << i) || isNegated(i);
    }
    return coefficient(set) + (fromCcz ? 4 : 0);
  }

  private boolean hasCczPhase() {
    return coefficient(7) == 4 && ((coefficient(3) | coefficient(5) | coefficient(6)) & 3) == 0;
  }

  /** Returns the coefficient of the product of a set of wires in the phase, modulo 8. */
  private int coefficient(int set) {
    int sum = 0;
    for (int input = 0; input < 8; input++) {
      if ((input & ~set) == 0) {
        sum += Integer.bitCount(set ^ input) % 2 == 0 ? phases[input] : -phases[input];
      }
    }
    return sum & 7;
  }

  /** Searches for CNOTs that carry the images of the three unit inputs to the piece's own. */
  private boolean findLeftover(int a, int b, int c, int budget) {
    if ((a ^ outputs[0]) == outputs[1]
        && (b ^ outputs[0]) == outputs[2]
        && (c ^ outputs[0]) == outputs[4]) {
      return true;
    }
    for (int pair = 0; budget > 0 && pair < 6; pair++) {
      int from = pair / 2;
      int to = (from + 1 + (pair % 2)) % 3;
      leftover.add(new int[] {from, to});
      if (findLeftover(cnot(a, from, to), cnot(b, from, to), cnot(c, from, to), budget - 1)) {
        return true;
      }
      leftover.remove(leftover.size() - 1);
    }
    return false;
  }

  private static int cnot(int bits, int from, int to) {
    return bits ^ (((bits >> from) & 1) << to);
  }

  private int nextGate() {
    int earliest = Integer.MAX_VALUE;
    for (int op : next) {
      if (op != Block.NONE && !taken.get(op) && isReady(op)) {
        return op;
      }
      earliest = op == Block.NONE ? earliest : Math.min(earliest, op);
    }
    if (anchor != Block.NONE
        || earliest == Integer.MAX_VALUE
        || taken.get(earliest)
        || block.gate(earliest) != Gate.CX) {
      return Block.NONE;
    }
    anchor = earliest;
    wires[2] = block.wire(anchor, index(block.wire(anchor, 0)) < 0 ? 0 : 1);
    return anchor;
  }

  private boolean isReady(int op) {
    if (block.gate(op) != Gate.CX) {
      return block.gate(op) == Gate.X || eighths(block, op) >= 0;
    }
    int control = index(block.wire(op, 0));
    int target = index(block.wire(op, 1));
    return control >= 0 && target >= 0 && next[control] == next[target];
  }

  private int index(int wire) {
    int index = 2;
    while (index >= 0 && wires[index] != wire) {
      index--;
    }
    return index;
  }

  private void take(int op) {
    ops.add(op);
    int first = index(block.wire(op, 0));
    int eighths = eighths(block, op);
    for (int input = 0; input < 8; input++) {
      if (eighths >= 0) {
        phases[input] += eighths * ((outputs[input] >> first) & 1);
      } else if (block.gate(op) == Gate.X) {
        outputs[input] ^= 1 << first;
      } else {
        outputs[input] = cnot(outputs[input], first, index(block.wire(op, 1)));
      }
    }
    for (int i = 0; i < block.arity(op); i++) {
      next[index(block.wire(op, i))] = block.use(block.result(op, i));
    }
  }
}
