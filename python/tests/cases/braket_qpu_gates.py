# Braket's IonQ, IQM and Rigetti devices list neither U nor gphase, so an input without them must
# not gain them.
import re

import qpare

text = qpare.optimize("""OPENQASM 3.0;
bit[2] b;
qubit[2] q;
h q[0];
rx(0.3) q[0];
ry(0.4) q[0];
rz(0.5) q[0];
cnot q[0], q[1];
b[0] = measure q[0];
b[1] = measure q[1];""")
assert not re.search(r"(?m)^(U|gphase)\(", text), text
