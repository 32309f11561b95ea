// Right: the pairs of a loop count as used, so it may be opened.
// RUN: -O1 --coupling keep
// COUNT: cx=1
OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
for int i in [0:1] { cx q[i], q[i+1]; }
for int i in {1} { cx q[i], q[i+1]; }
