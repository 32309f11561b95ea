// EXPECT: in QASM 3, 3/2 is the integer 1, so q[0] gets z and q[1] gets sdg (up to global phase); warn, as tools disagree
OPENQASM 3.0;
include "stdgates.inc";
qubit[2] q;
rz(3/2*pi) q[0];
rz(3*pi/2) q[1];
// RUN: -O1
// CHECK: rz(pi) q[0];
// MESSAGE: 5:5: warning: 3/2 is the integer 1
