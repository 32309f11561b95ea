package example;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.NativeGate;

/** A vendor's two-qubit gate, of which a CNOT takes two. */
final class RootIswap {
  private static final String CNOT =
      """
      OPENQASM 2.0;
      include "qelib1.inc";
      gate root_iswap a,b {
        rx(pi/2) a; rx(pi/2) b; cx a,b; rx(-pi/4) a; rz(-pi/4) b; cx a,b; rx(-pi/2) a; rx(-pi/2) b;
      }
      qreg q[2];
      ry(pi/2) q[0];
      root_iswap q[0],q[1]; x q[0]; root_iswap q[0],q[1]; x q[0];
      rx(pi/2) q; ry(-pi/2) q[0];
      """;

  private RootIswap() {}

  static NativeGate nativeGate() {
    Circuit recipe = new CircuitReader().read(CNOT);
    return NativeGate.of("root_iswap", "The square root of iSWAP.", Gate.CX, recipe);
  }
}
