# Right: no value of a parameter puts an rzz outside the target's bounds (verify=True writes two
# fixed gates).
import math

from qiskit import QuantumCircuit
from qiskit.circuit import Parameter
from qiskit_ibm_runtime.fake_provider import FakeFractionalBackend
from qpare.qiskit import transpile

p = Parameter("p")
c = QuantumCircuit(2)
c.h([0, 1])
c.crz(p, 0, 1)
c.measure_all()
out = transpile(c, FakeFractionalBackend()).assign_parameters([0.8])
angles = [float(s.params[0]) for s in out.data if s.name == "rzz"]
assert all(0 <= a <= math.pi / 2 for a in angles), f"rzz angles {angles}"
