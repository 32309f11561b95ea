# Right: pairs whose error is 1 are left out if the circuit fits without them, whoever wins the
# contest.
from qiskit import QuantumCircuit
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.transpiler import CouplingMap, InstructionProperties
from qpare.qiskit import transpile

target = GenericBackendV2(6, coupling_map=CouplingMap.from_ring(6), seed=1).target
for pair in (0, 1), (1, 0):
    target.update_instruction_properties("cx", pair, InstructionProperties(1e-7, 1.0))
circuit = QuantumCircuit(target.num_qubits)
circuit.h(circuit.qubits)
for a, b in [(i, (i + 1) % 6) for i in range(6)]:
    circuit.cz(a, b)
    circuit.rx(0.3, a)
circuit.measure_all()
result = transpile(circuit, target, level=1)
used = [
    {result.find_bit(qubit).index for qubit in step.qubits}
    for step in result.data
    if step.name == "cx"
]
assert {0, 1} not in used, "the pair that always fails is used"
