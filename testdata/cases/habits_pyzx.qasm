// EXPECT: ccz needs no definition
// RUN: -O1 --verify
OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
ccz q[0], q[1], q[2];
rz(0.25*pi) q[0];
ccz q[2], q[1], q[0];
// COUNT: cx=0 t=1
