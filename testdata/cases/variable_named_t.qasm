// EXPECT: output must not include stdgates.inc beside a variable t (scope.rst, Global scope).
// ABSENT: include
// CHECK: U(t,0,0) q;
OPENQASM 3.0;
qubit q; float t = 0.5; U(t,0,0) q;
