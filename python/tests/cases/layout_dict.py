# Right: a layout in Qiskit's dict form is honoured, or refused with a TypeError or QpareError;
# never misread.
import qpare
from qiskit import QuantumCircuit
from qiskit.providers.fake_provider import GenericBackendV2
from qpare.qiskit import transpile

backend = GenericBackendV2(5, coupling_map=[[0, 1], [1, 2], [2, 3], [3, 4]], seed=1)
c = QuantumCircuit(3)
c.h(0)
c.ccx(0, 1, 2)
try:
    out = transpile(c, backend, level=1, layout={0: c.qubits[2], 2: c.qubits[1], 4: c.qubits[0]})
except (TypeError, qpare.QpareError):
    raise SystemExit(0) from None
placed = out.layout.initial_index_layout(filter_ancillas=True)
assert placed == [4, 2, 0], placed
