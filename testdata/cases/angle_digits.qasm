// EXPECT: one rz of 0.785398113456789 to double precision; it is 5e-8 short of pi/4 and must not be truncated or turned into t
OPENQASM 2.0;
include "qelib1.inc";
qreg q[1];
rz(0.5) q[0];
rz(0.285398113456789) q[0];
// COUNT: gates=1 t=0
// CHECK: rz(0.785398113456789) q[0];
