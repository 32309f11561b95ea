// EXPECT: Qiskit's own definitions, aliases and inputs are understood
// RUN: -O1 --verify
OPENQASM 3;
include "stdgates.inc";
input float[64] _θ_0_;
gate rzz(p0) _gate_q_0, _gate_q_1 {
  cx _gate_q_0, _gate_q_1;
  rz(p0) _gate_q_1;
  cx _gate_q_0, _gate_q_1;
}
gate sxdg _gate_q_0 { s _gate_q_0; h _gate_q_0; s _gate_q_0; }
gate ecr _gate_q_0, _gate_q_1 { s _gate_q_0; sx _gate_q_1; cx _gate_q_0, _gate_q_1; x _gate_q_0; }
bit[2] c;
qubit _qubit0;
qubit _qubit1;
let pair = _qubit0 ++ _qubit1;
U(pi/2, 0, pi) pair[0];
rzz(_θ_0_) pair[0], pair[1];
rzz(2*_θ_0_) pair[0], pair[1];
sxdg pair[1];
ecr pair[0], pair[1];
c[0] = measure pair[0];
if (!c[0]) { x pair[1]; } else { h pair[1]; h pair[1]; }
// CHECK: input float[64] _θ_0_;
