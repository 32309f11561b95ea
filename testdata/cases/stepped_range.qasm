// EXPECT: x on q[0] and q[2] (types.rst uses [0:2:12] on 12 qubits).
// CHECK: x q[0];\nx q[2];
// COUNT: gates=2
OPENQASM 3.0;
include "stdgates.inc";
qubit[4] q; x q[0:2:4];
