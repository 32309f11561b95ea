// EXPECT: accepted; pytket writes TK2 so under hqslib1.
// RUN: -O1
// CHECK: include "hqslib1.inc";
// CHECK: Rxxyyzz(pi/10,pi/5,3*pi/10) q[0],q[1];
// ABSENT: gate
OPENQASM 2.0;
include "hqslib1.inc";
qreg q[2];
Rxxyyzz(0.1*pi,0.2*pi,0.3*pi) q[0],q[1];
