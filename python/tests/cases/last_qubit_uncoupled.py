# Right: the device's last qubit counts although no pair names it.

from qiskit import QuantumCircuit
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.transpiler import CouplingMap
from qpare.qiskit import transpile

pairs = CouplingMap([[0, 1], [1, 2]])
pairs.add_physical_qubit(3)
target = GenericBackendV2(4, coupling_map=pairs, seed=1).target

c = QuantumCircuit(4)
c.h(0)
c.ry(0.7, 1)
c.ry(1.1, 2)
c.ccx(0, 1, 2)
c.cx(2, 0)
c.cp(0.4, 0, 1)
c.ccx(1, 2, 0)
c.x(3)
c.measure_all()
out = transpile(c, target, verify=True)
bad = {
    s.name
    for s in out.data
    if s.name != "barrier"
    and not target.instruction_supported(s.name, tuple(out.find_bit(q).index for q in s.qubits))
}
assert not bad, f"not in the target: {bad}"
