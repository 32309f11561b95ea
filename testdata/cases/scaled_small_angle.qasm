// EXPECT: rx(pi), a bit flip.
// RUN: --emit qasm2
// CHECK: rx(pi) q[0];
OPENQASM 3.0;
include "stdgates.inc";
gate g(dt) a { rx(2*pi*5e11*dt) a; } qubit q; g(1e-12) q;
