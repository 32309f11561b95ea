// EXPECT: gphase may name a qubit, and a condition one bit
// RUN: -O1 --verify
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
creg c[2];
creg mcms[1];
h q[0];
gphase(0.3) q[0];
measure q[0] -> mcms[0];
if(mcms[0]==1) x q[1];
if(mcms[0]==1) gphase(0.3) q[1];
measure q[1] -> c[1];
// CHECK: if(mcms[0]==1) x q[1];
