// EXPECT: rz(0.5) q[0]; h q[0]; with no gphase, which Cirq and PyZX cannot read.
// CHECK: rz(0.5) q[0];
// ABSENT: gphase
OPENQASM 3.0;
include "stdgates.inc";
qubit[2] q;
rz(0.3) q[0];
rz(0.2) q[0];
h q[1];
