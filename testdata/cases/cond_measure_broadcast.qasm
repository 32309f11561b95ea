// EXPECT: a measurement that changes its own condition stays one statement
// RUN: -O1 --verify
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
creg c[2];
h q;
if(c==0) measure q -> c;
// CHECK: if(c==0) measure q -> c;
