// EXPECT: with --coupling keep, the output is in ecr,rz,sx,x and every ecr runs q[1],q[0], as in the input.
// RUN: --coupling keep --verify
// CHECK: ecr q[1],q[0];
// ABSENT: ecr q[0],q[1]
// ABSENT: \ncx 
// ABSENT: \nh 
OPENQASM 2.0;
include "qelib1.inc";
gate ecr q0,q1 { s q0; sx q1; cx q0,q1; x q0; }
qreg q[2];
ecr q[1],q[0];
sx q[1];
ecr q[1],q[0];
