# Right: when only Qiskit's level 3 raises, qpare's own result is returned (verify=True gets one).
from qiskit import QuantumCircuit
from qiskit_ibm_runtime.fake_provider import FakeCairoV2
from qpare.qiskit import transpile

c = QuantumCircuit(4)
c.h(0)
c.ry(0.7, 1)
c.ry(1.1, 2)
c.ccx(0, 1, 2)
c.cx(2, 0)
c.cp(0.4, 0, 1)
c.ccx(1, 2, 0)
c.cx(3, 0)
c.cx(1, 3)
c.measure_all()
target = FakeCairoV2().target
out = transpile(c, target)
bad = {
    s.name
    for s in out.data
    if s.name != "barrier"
    and not target.instruction_supported(s.name, tuple(out.find_bit(q).index for q in s.qubits))
}
assert not bad, f"not in the target: {bad}"
