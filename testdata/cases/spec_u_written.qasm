// Right with --emit qasm3: a CNOT under the spec U too, where ctrl @ U(pi,0,pi) is controlled-iX.
// RUN: --emit qasm3
// CHECK: U(-pi/2,0,0) q1; ctrl @ U(0,0,pi) q0,q1; U(pi/2,0,0) q1;
// COUNT: cx=1
OPENQASM 2.0;
include "qelib1.inc";
qreg p[2]; cx p[0],p[1];
