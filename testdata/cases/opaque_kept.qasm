// EXPECT: the opaque declaration and its call are kept, and t and tdg do not cancel across it
OPENQASM 2.0;
include "qelib1.inc";
opaque vendor(w) a,b;
qreg q[2];
t q[0];
vendor(0.6) q[0],q[1];
tdg q[0];
// CHECK: opaque vendor(w) a,b;
// CHECK: vendor(0.6) q[0],q[1];
// COUNT: t=2
