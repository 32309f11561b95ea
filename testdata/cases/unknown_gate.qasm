// EXPECT: the likely mend is named
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
cxx q[0],q[1];
// MESSAGE: 5:1: error: unknown gate 'cxx'; did you mean
