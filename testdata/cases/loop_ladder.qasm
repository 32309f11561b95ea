// EXPECT: no gate is left.
// RUN: --verify
// COUNT: gates=0
// ABSENT: for
OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
for int i in [0:1] { cx q[i], q[i+1]; }
for int i in [1:-1:0] { cx q[i], q[i+1]; }
