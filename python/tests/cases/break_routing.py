# Right: a routed loop with a break gives the outcomes of the input.
from qiskit import QuantumCircuit
from qiskit.circuit import BreakLoopOp, ContinueLoopOp
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit_aer import AerSimulator
from qpare.qiskit import transpile

target = GenericBackendV2(
    3, coupling_map=[[0, 1], [1, 0], [1, 2], [2, 1]], control_flow=True, seed=1
).target
for name, op in (("break_loop", BreakLoopOp), ("continue_loop", ContinueLoopOp)):
    if name not in target:
        target.add_instruction(op, name=name)
c = QuantumCircuit(3, 4)
c.x(0)
with c.for_loop(range(2)):
    c.crx(0.4, 0, 1)
    c.cry(0.9, 1, 2)
    c.crx(2, 0, 2)
    c.measure(2, 3)
    with c.if_test((c.clbits[3], 1)):
        c.break_loop()
    c.cry(0.5, 0, 2)
c.measure(range(3), range(3))
out = transpile(c, target, layout=[0, 1, 2])
a, b = (AerSimulator().run(x, shots=4000, seed_simulator=1).result().get_counts() for x in (c, out))
gap = sum(abs(a.get(k, 0) - b.get(k, 0)) for k in {*a, *b}) / 8000
assert gap < 0.08, f"the outcomes differ by {gap:.2f}"
