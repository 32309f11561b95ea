// EXPECT: symbolic angles on one parity merge
OPENQASM 3.0;
include "stdgates.inc";
input float[64] a;
qubit[2] q;
cx q[0],q[1];
rz(a) q[1];
cx q[0],q[1];
cx q[1],q[0];
rz(a/2) q[0];
cx q[1],q[0];
// COUNT: cx=2 rotations=1
