// EXPECT: output that PyZX reads as this circuit; it misreads a sum such as pi/2-0.31 without an error.
// ABSENT: +
// ABSENT: pi/2-
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
s q[1];
rz(0.3333333333333333*pi) q[0];
rz(0.3333333333333333*pi) q[1];
