// EXPECT: every form parses and the angles sum to zero, leaving no gate (2e-1 is lax QASM 2: accept it, never emit it)
OPENQASM 2.0;
include "qelib1.inc";
qreg q[1];
rz(-pi) q[0];
rz(-(pi/4)) q[0];
rz(pi*-0.25) q[0];
rz(1.5*pi) q[0];
rz(2e-1) q[0];
rz(-2.e-1) q[0];
// COUNT: gates=0
