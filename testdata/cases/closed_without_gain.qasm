// EXPECT: only the loops that gain are opened
// RUN: -O1 
// CHECK: for int k in [0:1]
// CHECK: pair(r[0], r[1]);
// CHECK: def pair
// ABSENT: for int i
// COUNT: cx=1
OPENQASM 3.0;
include "stdgates.inc";
def pair(qubit a, qubit b) { cx a, b; }
qubit[3] q;
qubit[2] r;
for int k in [0:1] { h r[k]; }
pair(r[0], r[1]);
for int i in [0:1] { cx q[i], q[i+1]; }
for int i in [1:-1:0] { cx q[i], q[i+1]; }
