# Right: layout= works on a target with all pairs, as Qiskit's initial_layout does.
from qiskit import QuantumCircuit
from qiskit.transpiler import Target
from qpare.qiskit import transpile

c = QuantumCircuit(3)
c.h(0)
c.ccx(0, 1, 2)
out = transpile(c, Target.from_configuration(["u", "cx"], num_qubits=5), layout=[4, 2, 0])
assert out.layout.initial_index_layout(filter_ancillas=True) == [4, 2, 0]
