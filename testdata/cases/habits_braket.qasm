// EXPECT: Braket's gate names need no include, and its pragmas block gates
// RUN: -O1 --verify
OPENQASM 3.0;
bit[3] b;
qubit[3] q;
i q[0]; v q[0]; vi q[1]; si q[2]; ti q[2];
phaseshift(0.15) q[0];
cphaseshift(0.25) q[0], q[1];
ccnot q[0], q[1], q[2];
h q[0];
#pragma braket noise bit_flip(0.1) q[0]
h q[0];
cnot q[0], q[1];
#pragma braket unitary([[0, -1.0im], [1.0im, 0]]) q[1]
cnot q[0], q[1];
b[0] = measure q[0];
#pragma braket result expectation z(q[1]) @ x(q[2])
// CHECK: #pragma braket noise bit_flip(0.1) q[0]
