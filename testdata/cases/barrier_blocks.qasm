// EXPECT: nothing cancels across a barrier, which stays one statement
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
cx q[0],q[1];
barrier q;
cx q[0],q[1];
// COUNT: cx=2
// CHECK: barrier q[0],q[1];
