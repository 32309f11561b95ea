"""Circuits and checks that several test files share. The checks use only Qiskit."""

from qiskit import QuantumCircuit
from qiskit.circuit import ParameterExpression
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator

TREE = [[0, 1], [2, 1], [2, 3], [4, 3], [2, 5]]


def backend(gates="ecr rz sx x", pairs=TREE):
    size = 1 + max(map(max, pairs))
    return GenericBackendV2(size, gates.split(), coupling_map=pairs, control_flow=True, seed=1)


def ladder():
    circuit = QuantumCircuit(5, global_phase=0.3)
    circuit.ccx(0, 1, 3)
    circuit.ccx(2, 3, 4)
    circuit.ccx(0, 1, 3)
    return circuit


def mixed():
    circuit = QuantumCircuit(3, global_phase=0.2)
    circuit.h(0)
    circuit.ry(-2.7, 1)
    circuit.ccx(0, 1, 2)
    circuit.rzz(-1.2, 2, 0)
    circuit.u(0.3, 4.0, -2.0, 2)
    circuit.x(0)
    circuit.cry(0.4, 1, 0)
    circuit.rxx(0.2, 1, 2)
    return circuit


def two_qubit_gates(circuit):
    return sum(len(step.qubits) == 2 and not step.is_directive() for step in circuit.data)


def steps(circuit, physical=None):
    for step in circuit.data:
        qubits = [circuit.find_bit(qubit).index for qubit in step.qubits]
        qubits = tuple(physical[index] if physical else index for index in qubits)
        if step.is_control_flow():
            for block in step.operation.blocks:
                yield from steps(block, qubits)
        elif step.name not in ("barrier", "break_loop"):
            yield step, qubits


def assert_runs_on(target, circuit):
    for step, qubits in steps(circuit):
        assert target.instruction_supported(step.name, qubits), (step.name, qubits)
        if any(isinstance(angle, ParameterExpression) for angle in step.params):
            assert not target.gate_has_angle_bounds(step.name)
        elif step.params and step.name != "delay":
            assert target.instruction_supported(step.name, qubits, parameters=step.params), step


def assert_equal(result, circuit):
    padded = QuantumCircuit(result.num_qubits).compose(circuit)
    assert Operator.from_circuit(result) == Operator(padded)


def start_of(result):
    return result.layout.initial_index_layout(filter_ancillas=True)
