// Right: the pairs with six controls vanish; the last two gates, whose controls differ, do not.
// RUN: -O1 --verify
// ABSENT: q[6]
OPENQASM 3.0;
include "stdgates.inc";
qubit[7] q;
ctrl(6) @ x q[0], q[1], q[2], q[3], q[4], q[5], q[6];
ctrl(2) @ negctrl(4) @ ry(0.3) q[0], q[1], q[2], q[3], q[4], q[5], q[6];
inv @ ctrl(2) @ negctrl(4) @ ry(0.3) q[0], q[1], q[2], q[3], q[4], q[5], q[6];
ctrl @ ctrl(5) @ x q[0], q[1], q[2], q[3], q[4], q[5], q[6];
ctrl @ rx(0.3) q[0], q[1];
negctrl @ rx(-0.3) q[0], q[1];
