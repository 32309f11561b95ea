// EXPECT: output that is the identity when read by the OpenQASM 3 specification, whose stdgates.inc defines x and cx so. Not a z.
// MESSAGE: kept as written
// CHECK: gate x a { U(pi,0,pi) a; gphase(-pi/2); }
// CHECK: cx q[0],q[1];\ncx q[0],q[1];
OPENQASM 3.0;
gate x a { U(pi,0,pi) a; gphase(-pi/2); }
gate cx a,b { ctrl @ x a,b; }
qubit[2] q; cx q[0],q[1]; cx q[0],q[1];
