package dev.qpare.passes.transforms.toffoli;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A piece of a circuit on three wires, grown gate by gate from a CNOT, with its truth table. It is
 * a CCZ, up to one-qubit gates, if its phase has the term 4abc and no terms ab but multiples of 4.
 */
final class CczCandidate {
  /** One for each parity of more than one wire. */
  static final int FEWEST_ODD_ROTATIONS = 4;

  private static final int MAX_GATES = 40;

  /**
   * A piece that is a CCZ, then rotations, then CNOTs, then X gates.
   *
   * @param negated a bit for each wire on which the CCZ acts where it is 0, not 1
   * @param residues three bits each, in units of pi/4: the wires' rotations, then the global phase
   * @param leftover the CNOTs, as indices of wires
   * @param flipped a bit for each wire that ends with an X
   */
  record Ccz(int a, int b, int c, int negated, int residues, List<int[]> leftover, int flipped) {
    int wire(int index) {
      return index == 0 ? a : index == 1 ? b : c;
    }

    boolean isNegated(int index) {
      return (negated >> index & 1) != 0;
    }

    int eighthsOn(int index) {
      return residues >> (3 * index) & 7;
    }

    int globalEighths() {
      return eighthsOn(3);
    }

    boolean isFlipped(int index) {
      return (flipped >> index & 1) != 0;
    }
  }

  private final Block block;
  private final BitSet taken;
  private final int[] ops = new int[MAX_GATES];
  private final int[] wires = new int[3];
  private final int[] next = new int[3];
  private final int[] outputs = new int[8];
  private final int[] phases = new int[8];
  private final List<int[]> leftover = new ArrayList<>();
  private int size;
  private int oddRotations;
  private int anchor;

  /** Makes the one candidate that is grown again and again in a block. */
  CczCandidate(Block block, BitSet taken) {
    this.block = block;
    this.taken = taken;
  }

  /** Becomes the shortest piece from a CNOT that is a CCZ and so many CNOTs, if there is one. */
  boolean growFrom(int seed, int leftoverCnots) {
    wires[0] = block.wire(seed, 0);
    wires[1] = block.wire(seed, 1);
    wires[2] = Block.NONE;
    next[2] = Block.NONE;
    anchor = Block.NONE;
    size = 0;
    oddRotations = 0;
    leftover.clear();
    for (int input = 0; input < 8; input++) {
      outputs[input] = input;
      phases[input] = 0;
    }
    for (int op = seed; op != Block.NONE && size < MAX_GATES; op = nextGate()) {
      take(op);
      if (hasEnoughRotations() && hasCczPhase() && findLeftover(1, 2, 4, leftoverCnots)) {
        return true;
      }
    }
    return false;
  }

  boolean hasEnoughRotations() {
    return oddRotations >= FEWEST_ODD_ROTATIONS;
  }

  /** Returns the CNOT that brings in the third wire. The whole piece can stand in its place. */
  int anchor() {
    return anchor;
  }

  /** Marks the gates of a piece that is a CCZ as taken, and returns what they do. */
  Ccz claim() {
    for (int i = 0; i < size; i++) {
      taken.set(ops[i]);
    }
    int negated = 0;
    int residues = residue(0) << 9;
    for (int i = 0; i < 3; i++) {
      negated |= isNegated(i) ? 1 << i : 0;
      residues |= residue(1 << i) << (3 * i);
    }
    return new Ccz(
        wires[0], wires[1], wires[2], negated, residues, List.copyOf(leftover), outputs[0]);
  }

  /** Returns a one-qubit rotation about Z in units of pi/4, or -1 for any other gate. */
  static int eighths(Block block, int op) {
    Gate gate = block.gate(op);
    if (gate == Gate.RZ) {
      return block.angles(op).get(0).eighths();
    }
    return gate != null && gate.isPhase() ? block.phaseOf(op).eighths() : -1;
  }

  private boolean isNegated(int index) {
    return coefficient(7 ^ (1 << index)) == 4;
  }

  /** Returns what the CCZ leaves of the phase on a set of at most one wire, in units of pi/4. */
  private int residue(int set) {
    boolean fromCcz = true;
    for (int i = 0; i < 3; i++) {
      fromCcz &= set == (1 << i) || isNegated(i);
    }
    return (coefficient(set) + (fromCcz ? 4 : 0)) & 7;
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
    ops[size++] = op;
    int first = index(block.wire(op, 0));
    int eighths = eighths(block, op);
    oddRotations += eighths % 2 == 1 ? 1 : 0;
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
