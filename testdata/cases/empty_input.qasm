// EXPECT: a file with no circuit, as a failed export leaves, draws a warning
// RUN: -q
// MESSAGE: warning: the input holds no circuit
