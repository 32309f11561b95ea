// EXPECT: the 2.0e-7 rotation stays on parity q[0]^q[1] with both cx; a bare rz on q[1] is wrong
OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
h q[2];
cx q[0],q[1];
rz(2.0e-7) q[1];
cx q[0],q[1];
// COUNT: cx=2 rotations=1
// CHECK: (0.0000002)
