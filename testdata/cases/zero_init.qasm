// EXPECT: by default both phases survive (equal on every input state); drop them only under an explicit all-zero-input option
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
s q[0];
cx q[0],q[1];
tdg q[1];
// COUNT: gates=3
