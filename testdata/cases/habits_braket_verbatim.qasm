// EXPECT: a verbatim box is left alone
// RUN: -O1 --verify
OPENQASM 3.0;
bit[2] b;
#pragma braket verbatim
box{
rx(0.5) $0;
rx(-0.5) $0;
cnot $0, $1;
}
b[0] = measure $0;
b[1] = measure $1;
// CHECK: rx(-0.5) $0;
