// EXPECT: hqslib1.inc's gates, conditions on a bit and assignments are read
// RUN: -O1 --verify
OPENQASM 2.0;
include "hqslib1.inc";
qreg q[2];
creg a[2];
creg b[2];
U1q(0.5*pi,1.5*pi) q[0];
Rz(0.25*pi) q[1];
ZZ q[0],q[1];
RZZ(0.3*pi) q[0],q[1];
measure q[0] -> a[0];
if(a[0]==1) Rz(1.0*pi) q[1];
b[0] = a[0] ^ a[1];
a[1] = 1;
b = (a + b);
if(b>=2) x q[0];
if(a!=1) b[1] = (~ a[0]);
measure q[1] -> a[1];
// CHECK: b[0] = a[0] ^ a[1];
// CHECK: if(a[0]==1)
// CHECK: if(a!=1) b[1] = (~ a[0]);
