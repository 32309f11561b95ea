// Right: the loop is opened for the search, though folding alone would gain nothing.
// RUN: -O2
// ABSENT: for int
OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
for int i in [0:1] { for int j in [i+1:2] { rzz(0.3) q[i], q[j]; } }
