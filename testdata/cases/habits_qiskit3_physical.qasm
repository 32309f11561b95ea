// EXPECT: a transpiled circuit keeps its physical qubits
// RUN: -O1 --verify
OPENQASM 3.0;
include "stdgates.inc";
bit[1] c;
rz(pi/2) $3;
sx $3;
cx $3, $1;
cx $3, $1;
delay[160dt] $1;
c[0] = measure $3;
// CHECK: c[0] = measure $3;
// COUNT: cx=0
