"""QparePass."""

import numpy as np
import pytest
from judges import ladder
from qiskit import QuantumCircuit
from qiskit.circuit import (
    AnnotatedOperation,
    ControlModifier,
    Gate,
    InverseModifier,
    Parameter,
    PowerModifier,
    library,
)
from qiskit.circuit.classical import expr
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import (
    Operator,
    SparsePauliOp,
    Statevector,
    random_clifford,
    random_unitary,
)
from qiskit.transpiler import CouplingMap
from qiskit.transpiler.passes import UnrollForLoops
from qpare.qiskit import QparePass


@pytest.mark.parametrize("seed", range(12))
def test_random_circuits_keep_their_operator_and_phase(seed):
    circuit = random_circuit(4, 8, seed=seed)
    assert Operator(QparePass(level=1 + seed // 10)(circuit)) == Operator(circuit)


def test_parameters_merge():
    a = Parameter("a")
    circuit = QuantumCircuit(2)
    circuit.rzz(a / 2 + 1, 0, 1)
    circuit.rzz(a * a, 1, 0)
    result = QparePass()(circuit)
    assert result.count_ops()["cx"] == 2
    assert Operator(result.assign_parameters([0.7])) == Operator(circuit.assign_parameters([0.7]))


def test_a_parameter_outlives_its_gates():
    a = Parameter("a")
    circuit = QuantumCircuit(1)
    circuit.p(a, 0)
    circuit.p(-a, 0)
    result = QparePass()(circuit)
    assert (result.size(), list(result.parameters)) == (0, [a])


def test_whole_toffolis_pass_through_a_coupling_map():
    line = CouplingMap.from_line(5)
    assert QparePass(coupling_map=line)(ladder()) == ladder()


def test_control_flow_is_entered_and_unknown_gates_are_kept():
    circuit = QuantumCircuit(2, 1)
    circuit.append(Gate("vendor", 2, []), [1, 0])
    circuit.measure(0, 0)
    with circuit.if_test((0, 1)):
        circuit.t(1)
        circuit.t(1)
    result = QparePass()(circuit)
    assert [step.name for step in result.data] == ["vendor", "measure", "if_else"]
    assert result.data[2].operation.blocks[0].count_ops() == {"s": 1}


def bell():
    circuit = QuantumCircuit(2, name="bell", global_phase=0.2)
    circuit.h(0)
    circuit.cx(0, 1)
    return circuit.to_gate()


STANDARD = [
    gate.base_class(*[0.3, 0.5, 0.7, 1.1][: len(gate.params)])
    for gate in library.get_standard_gate_name_mapping().values()
    if isinstance(gate, Gate)
]
COMPOSITE = [
    library.MCXGate(3),
    library.MCXGate(5, ctrl_state=0b01001),
    library.C4XGate(),
    library.CCXGate(ctrl_state=1),
    library.MCPhaseGate(0.3, 3),
    library.CUGate(0.3, 0.5, 0.7, 1.1, ctrl_state=0),
    library.RYGate(0.4).control(2, ctrl_state=2, annotated=False),
    library.MCMTGate(library.HGate(), 2, 2),
    library.PauliEvolutionGate(SparsePauliOp(["XYZ", "YXZ"], [0.3, 0.5]), 0.7),
    library.UnitaryGate(random_unitary(4, seed=1)),
    library.QFTGate(3),
    library.PermutationGate([2, 0, 1]),
    bell(),
    bell().control(1, annotated=False),
    AnnotatedOperation(library.SGate(), [ControlModifier(1), InverseModifier()]),
    AnnotatedOperation(bell(), [ControlModifier(2, 1), PowerModifier(-2), ControlModifier(1, 0)]),
    AnnotatedOperation(library.XGate(), [PowerModifier(0.5), ControlModifier(1)]),
]


def once(operation):
    circuit = QuantumCircuit(max(1, operation.num_qubits))
    circuit.append(operation, range(operation.num_qubits)[::-1])
    return circuit


@pytest.mark.parametrize("operation", STANDARD + COMPOSITE, ids=lambda each: each.name)
def test_each_gate_is_opened_to_its_own_matrix(operation):
    result = QparePass(level=0, basis="cx,u3")(once(operation))
    assert set(result.count_ops()) <= {"cx", "u"}
    assert Operator(result) == Operator(once(operation))


def test_a_clifford_is_opened():
    circuit = once(random_clifford(3, seed=1))
    result = QparePass(passes="lower")(circuit)
    assert "cx" in result.count_ops()
    assert Operator(result).equiv(Operator(circuit))


def test_inverse_pairs_vanish():
    circuit = QuantumCircuit(7)
    circuit.cs(0, 1)
    circuit.csdg(0, 1)
    for gate in (library.CCXGate(ctrl_state=1), library.MCXGate(3), library.MCXGate(6), bell()):
        circuit.append(gate, range(gate.num_qubits))
        circuit.append(gate.inverse(), range(gate.num_qubits))
    assert QparePass(level=1)(circuit).size() == 0


def test_what_gains_nothing_comes_back_with_its_label():
    circuit = QuantumCircuit(4)
    circuit.cx(0, 1, label="noisy")
    circuit.cx(0, 1)
    circuit.barrier(0, 1, label="here")
    circuit.append(library.PauliEvolutionGate(SparsePauliOp("ZZ"), 0.3, label="cost"), [2, 3])
    circuit.t([0, 0])
    result = QparePass()(circuit)
    assert {(step.name, step.label) for step in result.data} == {
        ("cx", "noisy"),
        ("cx", None),
        ("barrier", "here"),
        ("PauliEvolution", "cost"),
        ("s", None),
    }


def test_keep_names_a_custom_gate():
    circuit = once(bell()).compose(once(bell().inverse()))
    assert QparePass(keep=["bell"])(circuit).count_ops()["bell"] == 1


def test_zero_holds_at_the_start_and_not_in_a_loop():
    circuit = QuantumCircuit(3)
    circuit.cx(2, 1)
    circuit.x(0)
    with circuit.for_loop(range(1)):
        circuit.cx(0, 1)
    result = UnrollForLoops()(QparePass(flags=["--zero", "all"])(circuit))
    assert all(result.qubits[2] not in step.qubits for step in result.data)
    assert Statevector(result) == Statevector.from_label("011")


def test_a_loop_parameter_stays_in_its_loop():
    circuit = QuantumCircuit(2)
    circuit.h([0, 1])
    with circuit.for_loop(range(1, 4)) as index:
        circuit.rz(index, 0)
        circuit.t([1, 1])
        circuit.cx(0, 1)
    with circuit.for_loop(range(2), index):
        circuit.rz(-index, 0)
    result = QparePass()(circuit)
    assert not result.parameters
    assert Operator(UnrollForLoops()(result)) == Operator(UnrollForLoops()(circuit))


def test_every_kind_of_control_flow_comes_back_as_it_was():
    circuit = QuantumCircuit(2, 2)
    flag = circuit.add_var("flag", expr.lift(True))
    circuit.measure(1, 0)
    with circuit.while_loop(flag):
        circuit.h(0)
        circuit.measure(0, 1)
        circuit.store(flag, expr.lift(circuit.clbits[1]))
        with circuit.if_test((0, 1)) as otherwise:
            circuit.break_loop()
        with otherwise:
            circuit.continue_loop()
    with circuit.switch(circuit.cregs[0]) as case:
        with case(1, 2):
            circuit.reset(1)
        with case(case.DEFAULT):
            circuit.delay(16, 0)
    with circuit.box():
        circuit.cx(1, 0)
    assert QparePass(verify=True)(circuit) == circuit


def test_small_angles_are_not_rounded_away_without_end():
    circuit = QuantumCircuit(1)
    for _ in range(2000):
        circuit.p(9e-13, 0)
    phase = np.angle(Operator(QparePass(level=1)(circuit)).data[1, 1])
    assert phase == pytest.approx(2000 * 9e-13, abs=2e-10)
