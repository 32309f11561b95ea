// EXPECT: Qiskit's additions to qelib1.inc are known
// RUN: -O1 --verify
OPENQASM 2.0;
include "qelib1.inc";
gate fixed(param0) q0,q1 { rzz(0.5) q0,q1; }
opaque delay(param0) q0;
qreg q[5];
creg meas[5];
u0(1) q[0]; u(0.1,0.2,0.3) q[1]; p(1.e-5) q[2]; sx q[3]; sxdg q[4];
swap q[0],q[1]; cswap q[0],q[1],q[2]; crx(0.1) q[0],q[3]; cry(0.2) q[1],q[4];
cp(0.3) q[2],q[3]; csx q[3],q[4]; cu(0.1,0.2,0.3,0.4) q[0],q[2];
rxx(0.4) q[1],q[3]; rzz(0.5) q[2],q[4]; rccx q[0],q[1],q[2];
rc3x q[0],q[1],q[2],q[3]; c3x q[1],q[2],q[3],q[4]; c3sqrtx q[4],q[0],q[1],q[2];
c4x q[0],q[1],q[2],q[3],q[4];
fixed(0.5) q[0],q[1];
delay(100.0) q[0];
barrier q[0],q[1],q[2],q[3],q[4];
measure q[0] -> meas[0];
// CHECK: delay(100
