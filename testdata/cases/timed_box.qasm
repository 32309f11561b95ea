// EXPECT: the 100 ns still apply to q (keep the gates, or write nop q or a delay).
// RUN: --verify
// CHECK: box[100ns] {\n  delay[0ns] q;\n}
OPENQASM 3.0;
include "stdgates.inc";
qubit q;
h q;
box[100ns] { x q; x q; }
h q;
