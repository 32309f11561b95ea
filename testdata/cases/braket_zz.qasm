// EXPECT: accepted; zz is a name that Braket writes (rzz).
// CHECK: zz(0.2) q[0],q[1];
// ABSENT: include
// ABSENT: gate
OPENQASM 3.0;
qubit[2] q;
zz(0.2) q[0], q[1];
