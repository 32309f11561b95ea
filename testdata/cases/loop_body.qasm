// EXPECT: a loop body is optimised, and phases fold across it on a wire that it leaves alone
OPENQASM 3.0;
include "stdgates.inc";
qubit[2] q;
bit b;
t q[0];
while (b) { t q[1]; t q[1]; b = measure q[1]; }
tdg q[0];
// COUNT: t=0
// CHECK: while (b)
