# Right: with far fewer gates, the result is not on so much worse qubits that it fails more often
# than Qiskit's.
import math

import qiskit
from qiskit import QuantumCircuit
from qiskit_ibm_runtime import fake_provider
from qpare.qiskit import transpile

backend = fake_provider.FakeSherbrooke()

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


def success(out):
    return math.prod(
        1 - (backend.target[s.name][tuple(out.find_bit(q).index for q in s.qubits)].error or 0)
        for s in out.data
        if s.name != "barrier"
    )


ours = success(transpile(c, backend))
theirs = success(qiskit.transpile(c, backend, optimization_level=3, seed_transpiler=0))
assert ours > theirs - 0.02, f"{ours:.3f} against Qiskit's {theirs:.3f}"
