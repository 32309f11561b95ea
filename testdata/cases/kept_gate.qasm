// EXPECT: a gate named by --keep stays whole
OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
t q[0];
ccx q[0],q[1],q[2];
h q[1];
h q[1];
// RUN: --keep ccx
// CHECK: ccx q[0],q[1],q[2];
// COUNT: gates=2
