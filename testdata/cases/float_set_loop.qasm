// EXPECT: accepted; equal to rz(0.3) q.
// RUN: --verify
// CHECK: rz(0.30000000000000004) q;
// ABSENT: for
OPENQASM 3.0;
include "stdgates.inc";
qubit q;
for float w in {0.1, 0.2} { rz(w) q; }
