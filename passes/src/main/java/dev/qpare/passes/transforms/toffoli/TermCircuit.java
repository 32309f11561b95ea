package dev.qpare.passes.transforms.toffoli;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.BitSet;
import java.util.Objects;

/**
 * A run of gates as terms followed by one layer of Hadamards. A Hadamard only changes the basis of
 * later literals, so {@code ccx}, {@code h ccz h} and stray pairs of {@code h} all read alike.
 */
final class TermCircuit {
  Terms terms;
  final BitSet finalHadamards = new BitSet();
  Angle globalPhase = Angle.ZERO;

  private final BitSet justTurned = new BitSet();

  /** Reads a block that holds only gates of the table. */
  TermCircuit(Block gates) {
    terms = new Terms(gates.wireCount(), gates.size());
    int[] wires = new int[gates.wireCount()];
    for (int wire = 0; wire < wires.length; wire++) {
      wires[wire] = wire;
    }
    read(gates, wires);
  }

  private void read(Block gates, int[] wireMap) {
    globalPhase = globalPhase.plus(gates.globalPhase()).reduced();
    for (int op = 0; op < gates.size(); op++) {
      Gate gate = Objects.requireNonNull(gates.gate(op));
      int[] wires = gates.wires(op);
      for (int i = 0; i < wires.length; i++) {
        wires[i] = wireMap[wires[i]];
      }
      switch (gate) {
        case H -> finalHadamards.flip(wires[0]);
        case X -> terms.addPauli(x(wires[0]));
        case Z -> terms.addPauli(z(wires[0]));
        case CX -> terms.addClifford(z(wires[0]), x(wires[1]));
        case CCX -> terms.addToffoli(z(wires[0]), z(wires[1]), x(wires[2]));
        case CCZ -> readSymmetric(wires);
        default -> {
          if (gate.isPhase()) {
            terms.addRotation(z(wires[0]), gates.phaseOf(op));
          } else {
            read(gate.decomposition(gates.angles(op)), wires);
          }
        }
      }
      for (int wire : wires) {
        justTurned.set(wire, gate == Gate.H);
      }
    }
  }

  /** Reads a CCZ, whose likely target is a wire that Hadamards have turned. */
  private void readSymmetric(int[] wires) {
    int target = 0;
    for (int i = 1; i < 3; i++) {
      target = likelihood(wires[i]) >= likelihood(wires[target]) ? i : target;
    }
    terms.addToffoli(z(wires[(target + 1) % 3]), z(wires[(target + 2) % 3]), z(wires[target]));
  }

  private int likelihood(int wire) {
    return (finalHadamards.get(wire) ? 2 : 0) + (justTurned.get(wire) ? 1 : 0);
  }

  private int z(int wire) {
    return (2 * wire) + (finalHadamards.get(wire) ? 1 : 0);
  }

  private int x(int wire) {
    return Parity.conjugate(z(wire));
  }
}
