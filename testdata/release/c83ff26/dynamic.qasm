OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
bit[2] c;
h q[0]; cx q[0], q[1]; cx q[1], q[2]; t q[2]; cx q[0], q[2];
c[0] = measure q[0];
float w = 0.5;
if (c[0]) { crz(w) q[2], q[0]; cx q[0], q[1]; cx q[1], q[2]; }
delay[10ns] q;
for int i in [0:1] { cx q[i], q[2]; }
c[1] = measure q[2];
