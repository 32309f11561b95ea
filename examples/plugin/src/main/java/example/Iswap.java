package example;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Gate;
import dev.qpare.pass.NativeGate;

/** A vendor's two-qubit gate, of which a CNOT takes two. */
final class Iswap {
  private static final String CNOT =
      """
      OPENQASM 2.0;
      include "qelib1.inc";
      gate iswap a,b { s a; s b; h a; cx a,b; cx b,a; h b; }
      qreg q[2];
      rx(pi/2) q[1]; rz(-pi/2) q[0]; rz(pi/2) q[1];
      iswap q[0],q[1]; rx(pi/2) q[0]; iswap q[0],q[1]; rz(pi/2) q[1];
      """;

  private Iswap() {}

  static NativeGate nativeGate() {
    return NativeGate.of(
        "iswap",
        "Exchanges 01 and 10, with a phase of i.",
        Gate.CX,
        new CircuitReader().read(CNOT));
  }
}
