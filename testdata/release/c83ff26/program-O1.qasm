OPENQASM 3.0;
include "stdgates.inc";
gate u(p0,p1,p2) q0 { p(p2) q0; sdg q0; h q0; p(p0) q0; h q0; s q0; p(p1) q0; gphase(-p0/2); }
input float theta;
input bool flag;
const int n = 2;
gate pair(a) u, v { cx u, v; rz(a) v; }
qubit[3] q;
bit[2] c;
def probe(qubit[2] r, int k) -> bit {
  if (k == 1) {
    let other = r[{1,0}];
    x r[1];
  }
  h r[1];
  return measure r[1];
}
def flip(qubit a) {
  x a;
}
int k = 1;
let ends = q[{0, 2}];
h q[0];
u3(pi/2,pi/2,pi) q[2];
pair(theta) q[0],q[1];
c[0] = probe(q[0:1], k);
if (c[0] /* why */ && flag) {
  int k = 0;
  bit[2] c;
  c[1] = measure q[2];
  if (c[1]) {
    x q[k];
  }
}
for int i in [0:n] {
  rz(theta) q[i];
}
flip(ends[1]);
@unlikely
if (c[0]) { z q[1]; }
#pragma acme note
while (c[0]) {
  reset q[0];
  c[0] = measure q[0];
  if (flag) {
    break;
  }
}
c[1] = measure q[k];
