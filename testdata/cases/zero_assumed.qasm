// EXPECT: with every qubit declared zero, both phases and the cx go
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
s q[0];
cx q[0],q[1];
tdg q[1];
// RUN: --zero all
// COUNT: gates=0
