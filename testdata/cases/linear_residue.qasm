// EXPECT: inputs (a,b,c) end as (b^c, a^b, a^b^c) with t on a^b^c, at most 3 cx; the inverse linear map is wrong
OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
cx q[0],q[1];
cx q[1],q[2];
t q[2];
cx q[2],q[0];
// COUNT: cx=3 t=1
