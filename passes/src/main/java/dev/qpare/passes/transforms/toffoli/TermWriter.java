package dev.qpare.passes.transforms.toffoli;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;

/** Writes gates on literals, with a Hadamard wherever a wire is in the wrong basis. */
final class TermWriter {
  private static final int GATES_PER_TOFFOLI = 13;

  private final Terms terms;
  private final BlockBuilder out;
  private final boolean[] turned;

  TermWriter(Terms terms) {
    this.terms = terms;
    int capacity = 0;
    for (int slot = 0; slot < terms.size(); slot++) {
      capacity += terms.kind(slot) == Terms.Kind.TOFFOLI ? GATES_PER_TOFFOLI : 1;
    }
    out = new BlockBuilder(terms.wireCount, capacity);
    turned = new boolean[terms.wireCount];
  }

  /** Writes the plain term in a slot, if there is one. */
  void write(int slot) {
    int first = terms.literal(slot, 0);
    switch (terms.kind(slot)) {
      case ROTATION -> out.phase(terms.angle(slot), expose(first));
      case PAULI -> pauli(first);
      case CLIFFORD -> add(first, Parity.conjugate(terms.literal(slot, 1)));
      case TOFFOLI ->
          out.append(
              Gate.CCX,
              expose(first),
              expose(terms.literal(slot, 1)),
              expose(Parity.conjugate(terms.literal(slot, 2))));
      case GROUP -> throw new IllegalStateException("a term is not plain");
      case ERASED -> {}
    }
  }

  /** Writes the sign of a literal. */
  void pauli(int literal) {
    out.append(isExposed(literal) ? Gate.Z : Gate.X, Parity.wire(literal));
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
    return turned[Parity.wire(literal)] == (literal % 2 == 1);
  }

  private int expose(int literal) {
    int wire = Parity.wire(literal);
    if (!isExposed(literal)) {
      out.append(Gate.H, wire);
      turned[wire] ^= true;
    }
    return wire;
  }
}
