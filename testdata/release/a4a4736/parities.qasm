OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
cx q[0],q[1];
t q[1];
cx q[1],q[2];
u1(0.3) q[2];
x q[0];
