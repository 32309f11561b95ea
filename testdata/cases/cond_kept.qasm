// EXPECT: tdg stays conditional on both qubits of r; it must not cancel the unconditional t
OPENQASM 2.0;
include "qelib1.inc";
qreg q[1];
qreg r[2];
creg m[1];
h q[0];
h r;
measure q[0] -> m[0];
t r[0];
if(m==1) tdg r;
// CHECK: if(m==1) tdg r[0];
// CHECK: if(m==1) tdg r[1];
// COUNT: t=3
