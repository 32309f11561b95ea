// i 3 2 1 0
// o 3 1 2 0
OPENQASM 3.0;
include "stdgates.inc";
qubit[4] q;
bit[2] c;
h q[3];
cx q[3],q[2];
cx q[1],q[2];
cx q[2],q[1];
t q[2];
cx q[3],q[2];
c[0] = measure q[3];
float w = 0.5;
if (c[0]) {
  crz(w) q[2], q[3];
  cx q[3],q[2];
  cx q[2],q[1];
  cx q[3],q[2];
  cx q[2],q[1];
  cx q[1],q[2];
}
delay[10ns] q[3], q[1], q[2];
cx q[3],q[2];
cx q[1],q[2];
c[1] = measure q[2];
