// EXPECT: only t q[1] remains: the two ccx are one gate with its controls listed in either order
OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
ccx q[1],q[2],q[0];
t q[1];
ccx q[2],q[1],q[0];
// COUNT: gates=1
// CHECK: t q[1];
