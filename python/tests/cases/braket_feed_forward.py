# Braket's measure_ff and cc_prx, which its SDK writes and its simulator runs, must be read and
# kept.
import qpare

text = qpare.optimize("""OPENQASM 3.0;
bit[2] b;
qubit[2] q;
prx(3.141592653589793, 0.0) q[0];
measure_ff(0) q[0];
cc_prx(3.141592653589793, 0.0, 0) q[1];
b[0] = measure q[0];
b[1] = measure q[1];""")
assert text.index("measure_ff") < text.index("cc_prx") and "include" not in text, text
