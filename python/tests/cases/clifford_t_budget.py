# Right: on a Clifford+T target, approximate= is spent on the rotations: about 136 T gates, as with
# basis= given by hand.
from qiskit import QuantumCircuit
from qiskit.transpiler import CouplingMap, Target
from qpare.qiskit import transpile

target = Target.from_configuration(
    ["h", "t", "tdg", "s", "sdg", "x", "z", "cx"],
    num_qubits=3,
    coupling_map=CouplingMap.from_line(3),
)
c = QuantumCircuit(3)
c.h(0)
c.rz(0.3, 0)
c.cp(0.25, 0, 2)
c.ry(1.1, 1)
c.cx(1, 2)
out = transpile(c, target, approximate=1e-3, objective="t")
count = sum(out.count_ops().get(name, 0) for name in ("t", "tdg"))
assert count < 200, f"{count} T gates"
