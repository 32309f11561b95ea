// EXPECT: t and tdg cancel across a measurement
OPENQASM 2.0;
include "qelib1.inc";
qreg q[1];
creg c[1];
t q[0];
measure q[0] -> c[0];
tdg q[0];
// COUNT: gates=0
