# Right: the stage plug-ins compile a Toffoli circuit for a Clifford+T target.
import qiskit
from qiskit import QuantumCircuit
from qiskit.transpiler import CouplingMap, Target

target = Target.from_configuration(
    ["h", "t", "tdg", "s", "sdg", "x", "z", "cx"],
    num_qubits=3,
    coupling_map=CouplingMap.from_line(3),
)
c = QuantumCircuit(3)
c.ccx(0, 1, 2)
c.h(0)
c.ccx(0, 2, 1)
c.cswap(0, 1, 2)
c.ccz(0, 1, 2)
qiskit.transpile(c, target=target, seed_transpiler=0)  # Qiskit alone manages
out = qiskit.transpile(
    c, target=target, seed_transpiler=0, init_method="qpare", layout_method="qpare"
)
bad = {
    s.name
    for s in out.data
    if s.name != "barrier"
    and not target.instruction_supported(s.name, tuple(out.find_bit(q).index for q in s.qubits))
}
assert not bad, f"not in the target: {bad}"
