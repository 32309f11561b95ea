OPENQASM 3.0;
include "stdgates.inc";
input float theta;
const int n = 2;
gate pair(a) x, y { cx x, y; rz(a) y; }
def flip(qubit a) { x a; }
qubit[3] q;
qubit spare;
bit[2] c;
int k = 1;
gphase(pi/8);
h q[0];
pair(0.25) q[0], q[1];
ctrl @ negctrl @ inv @ pow(2) @ t q[0], q[1], q[2];
rx(theta / 2 + pi/4) spare;
barrier q;
c[0] = measure q[0];
if (c[0]) { x q[1]; } else { z q[1]; }
for int i in [0:n] { t q[2]; }
while (c[0]) { reset q[0]; c[0] = measure q[0]; }
switch (k) { case 1 { s q[1]; } default { h q[1]; } }
box { delay[10ns] q[2]; }
flip(q[1]);
