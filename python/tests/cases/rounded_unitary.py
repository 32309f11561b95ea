# Right: a two-qubit matrix with nine decimals, which UnitaryGate accepts, compiles (Qiskit alone
# fails too).
import numpy as np
from qiskit import QuantumCircuit
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator, random_unitary
from qpare.qiskit import transpile

c = QuantumCircuit(2)
c.unitary(np.round(random_unitary(4, seed=3).data, 9), [0, 1])
out = transpile(c, GenericBackendV2(2, seed=1))
assert Operator.from_circuit(out).equiv(Operator(c), atol=1e-6)
