// EXPECT: two calls cancel, and the subroutines that nothing calls any more go
// RUN: -O2
// COUNT: gates=0
// ABSENT: def
OPENQASM 3.0;
include "stdgates.inc";
def turn(float a, qubit r) { rz(a) r; }
def ladder(qubit[3] r, float a) { for int i in [0:1] { cx r[i], r[i+1]; } turn(a, r[2]); }
qubit[4] q;
ladder(q[1:3], 0.25);
turn(-0.25, q[3]);
for int i in {2, 1} { int j = i + 1; cx q[i], q[j]; }
