// EXPECT: a phase of 3*pi/4 on q[0] and no cx; a lone t or a lone s is wrong
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
t q[0];
cx q[0],q[1];
s q[0];
cx q[0],q[1];
// COUNT: cx=0 gates=2 t=1
