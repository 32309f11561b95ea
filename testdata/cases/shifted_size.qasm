// EXPECT: valid, four qubits (types.rst, Compile-time constants).
// CHECK: qubit[4] q;
// COUNT: gates=4
OPENQASM 3.0;
include "stdgates.inc";
const int n = 1 << 2; qubit[n] q; h q;
