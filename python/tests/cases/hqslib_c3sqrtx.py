# hqslib1.inc defines c3sqrtx as the inverse of qelib1's, so --emit hqslib1 must not write that name
# for it.
import numpy as np
import qpare
from pytket.passes import DecomposeBoxes
from pytket.qasm import circuit_from_qasm_str


def unitary(text):
    circuit = circuit_from_qasm_str(text)
    DecomposeBoxes().apply(circuit)
    return circuit.get_unitary()


text = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[4];\nc3sqrtx q[0],q[1],q[2],q[3];\n'
overlap = abs(np.vdot(unitary(text), unitary(qpare.optimize(text, emit="hqslib1")))) / 16
assert overlap > 1 - 1e-9, overlap
