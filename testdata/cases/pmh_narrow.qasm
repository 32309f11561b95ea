// EXPECT: 2 cx (cx q[1],q[0] then cx q[0],q[1]); never an empty circuit or a crash, whatever the PMH section size
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
cx q[0],q[1];
cx q[1],q[0];
cx q[0],q[1];
cx q[1],q[0];
// RUN: --passes gray-synth
// COUNT: cx=2 gates=2
