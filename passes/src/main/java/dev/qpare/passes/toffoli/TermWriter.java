package dev.qpare.passes.toffoli;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.BitSet;

/** Writes gates on literals, with a Hadamard wherever a wire is in the wrong basis. */
final class TermWriter {
  private final BlockBuilder out;
  private final BitSet turned = new BitSet();

  TermWriter(int wireCount) {
    out = new BlockBuilder(wireCount);
  }

  /** Writes a term made of plain literals. */
  void write(Term term) {
    int last = term.literal(term.factors.length - 1);
    if (term.angle != null) {
      out.phase(term.angle, expose(last));
    } else if (term.factors.length == 1) {
      out.append(isExposed(last) ? Gate.Z : Gate.X, Parity.wire(last));
    } else if (term.factors.length == 2) {
      add(term.literal(0), Parity.conjugate(last));
    } else {
      int first = expose(term.literal(0));
      out.append(Gate.CCX, first, expose(term.literal(1)), expose(Parity.conjugate(last)));
    }
  }

  /** Adds one literal to another with a CNOT. */
  void add(int source, int sum) {
    if (!isExposed(source) && !isExposed(sum)) {
      out.append(Gate.CX, Parity.wire(sum), Parity.wire(source));
    } else {
      out.append(Gate.CX, expose(source), expose(sum));
    }
  }

  /** Rotates a literal by a multiple of pi/4. */
  void rotate(int literal, int eighths) {
    if (eighths % 8 != 0) {
      out.phase(Angle.ofEighths(eighths), expose(literal));
    }
  }

  void addGlobalPhase(int eighths) {
    out.addGlobalPhase(Angle.ofEighths(eighths));
  }

  /** Ends with the Hadamards and the global phase of the circuit that the terms came from. */
  Block finish(TermCircuit source) {
    for (int wire = 0; wire < out.wireCount(); wire++) {
      expose((2 * wire) + (source.finalHadamards.get(wire) ? 1 : 0));
    }
    return out.addGlobalPhase(source.globalPhase).build();
  }

  private boolean isExposed(int literal) {
    return turned.get(Parity.wire(literal)) == (literal % 2 == 1);
  }

  private int expose(int literal) {
    int wire = Parity.wire(literal);
    if (!isExposed(literal)) {
      out.append(Gate.H, wire);
      turned.flip(wire);
    }
    return wire;
  }
}
