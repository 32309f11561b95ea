// Right: a loop that leaves the map stays closed.
// RUN: -O1 --coupling line:3
// CHECK: for int i
OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
for int i in {1, 1, 2} { cx q[0], q[i]; }
