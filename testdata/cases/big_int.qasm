// EXPECT: no overflow; the condition value 2^69 is kept digit for digit; the rz is an odd multiple of pi, so it is z (or is left as written)
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
creg wide[70];
rz(36893488147419103233*pi) q[0];
h q[1];
measure q[1] -> wide[69];
if(wide==590295810358705651712) x q[1];
// CHECK: if(wide==590295810358705651712) x q[1];
// COUNT: rotations=0 t=0
