# Right: a coupled qubit that has no one-qubit gates or measurement is avoided, as Qiskit alone
# avoids it here.
import qiskit
from qiskit import QuantumCircuit
from qiskit.circuit import Measure, Parameter
from qiskit.circuit.library import CZGate, RZGate, SXGate, XGate
from qiskit.transpiler import Target
from qpare.qiskit import transpile

target = Target(num_qubits=6)
for gate in (RZGate(Parameter("a")), SXGate(), XGate()):
    target.add_instruction(gate, {(q,): None for q in range(1, 6)})
target.add_instruction(Measure(), {(q,): None for q in range(1, 6)})
target.add_instruction(CZGate(), {p: None for q in range(5) for p in ((q, q + 1), (q + 1, q))})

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
qiskit.transpile(c, target=target, optimization_level=3, seed_transpiler=0)  # Qiskit alone manages
out = transpile(c, target)
bad = {
    s.name
    for s in out.data
    if s.name != "barrier"
    and not target.instruction_supported(s.name, tuple(out.find_bit(q).index for q in s.qubits))
}
assert not bad, f"not in the target: {bad}"
