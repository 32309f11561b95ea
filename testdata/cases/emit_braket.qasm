// Right: Braket's names and no include, whatever wrote the input.
// RUN: --emit braket
// CHECK: cnot q[0],q[1];
// ABSENT: include
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
h q[0];
cx q[0],q[1];
