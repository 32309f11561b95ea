# A Target's bound on rzz must be kept also when it is below pi/8.

from qiskit import QuantumCircuit
from qiskit.circuit import Parameter
from qiskit.circuit.library import CZGate, RZGate, RZZGate, SXGate, XGate
from qiskit.transpiler import Target
from qpare.qiskit import QparePass

target = Target(num_qubits=2)
for gate in RZGate(Parameter("a")), SXGate(), XGate():
    target.add_instruction(gate, {(0,): None, (1,): None})
pairs = {(0, 1): None, (1, 0): None}
target.add_instruction(CZGate(), pairs)
target.add_instruction(RZZGate(Parameter("a")), pairs, angle_bounds=[(0, 0.3)])
circuit = QuantumCircuit(2)
circuit.rzz(1.0, 0, 1)
for step in QparePass(level=1, target=target)(circuit).data:
    assert target.instruction_supported(step.name, parameters=step.params), (step.name, step.params)
