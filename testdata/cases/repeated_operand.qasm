// EXPECT: rejected with an error that names line 6 and the repeated qubit q[1]; non-zero exit and no output circuit
OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
h q[0];
ccx q[1],q[2],q[1];
// MESSAGE: 6:15: error: the qubit q[1] is repeated
