// EXPECT: one s on parity left[0]^right[0], 2 cx, and t on left[1]; both register names and sizes kept
OPENQASM 2.0;
include "qelib1.inc";
qreg left[2];
qreg right[1];
cx left[0],right[0];
t right[0];
cx left[0],right[0];
t left[1];
cx right[0],left[0];
t left[0];
cx right[0],left[0];
// RUN: --passes gray-synth
// COUNT: cx=2 t=1
// CHECK: qreg left[2];
// CHECK: qreg right[1];
