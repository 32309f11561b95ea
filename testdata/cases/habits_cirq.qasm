// EXPECT: Cirq's comments, angles and undefined gates are read
// RUN: -O1 --verify

OPENQASM 2.0;
include "qelib1.inc";


// Qubits: [q(0), q(1)]
qreg q[2];
creg m_result[1];

rz(pi*-0.25) q[0];
rz(0) q[1];
id q[1];
sx q[1];
sxdg q[1];
t q[0];
u3(pi*0.5,0,pi*1.0) q[1];
measure q[1] -> m_result[0];
if (m_result==1) x q[0];
// COUNT: t=0
