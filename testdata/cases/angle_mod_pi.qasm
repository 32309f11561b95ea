// EXPECT: one phase of 6*pi/5 on parity q[0]^q[1], 2 cx; reducing it to pi/5 is wrong
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
cx q[0],q[1];
u1(9*pi/10) q[1];
cx q[0],q[1];
cx q[1],q[0];
u1(3*pi/10) q[0];
cx q[1],q[0];
// COUNT: cx=2 gates=3
// CHECK: (-4*pi/5)
