// EXPECT: what depends on sizeof stays below the array
// RUN: -O1 --verify
OPENQASM 3.0;
include "stdgates.inc";
array[int[8], 3] weights = {1, 2, 3};
const uint n = sizeof(weights);
const uint m = n + 1;
gate turn a { rz(m) a; }
qubit q;
turn q;
rx(m) q;
// CHECK: const uint m = n + 1;
