// EXPECT: equal to z q[1]: viap is +I and viarz is -I, and ctrl makes that sign observable
OPENQASM 3.0;
include "stdgates.inc";
gate viap a { p(3*pi/2) a; s a; }
gate viarz a { rz(pi/2) a; rz(3*pi/2) a; }
qubit[3] q;
ctrl @ viap q[0], q[2];
ctrl @ viarz q[1], q[2];
// COUNT: gates=1
// CHECK: z q[1];
