"""Everything that a Target can say about a device."""

import math

import numpy as np
import pytest
import qiskit
from judges import assert_equal, assert_runs_on, mixed, start_of, steps, two_qubit_gates
from qiskit import QuantumCircuit
from qiskit.circuit import ForLoopOp, Gate, IfElseOp, Measure, Parameter, Reset
from qiskit.circuit import library as gates
from qiskit.quantum_info import Operator, random_unitary
from qiskit.transpiler import CouplingMap, InstructionProperties, Target, TranspilerError
from qiskit.transpiler.passes import UnrollForLoops
from qiskit_ibm_runtime.fake_provider import FakeSherbrooke
from qpare import QpareError
from qpare.qiskit import QparePass, transpile

pytestmark = pytest.mark.filterwarnings("error:qpare left")

A, B, C = (Parameter(name) for name in "abc")
PI = math.pi
LINE = [(0, 1), (2, 1), (2, 3)]
IBM = [gates.RZGate(A), gates.SXGate(), gates.XGate()]


def on(operation, *places, **keywords):
    return operation, places, keywords


def target_with(*entries, size=4):
    """An entry without places is on every qubit, or along the line."""
    target = Target(num_qubits=size)
    for entry in entries:
        operation, places, keywords = entry if isinstance(entry, tuple) else on(entry)
        places = places or (range(size) if operation.num_qubits == 1 else LINE)
        places = [place if isinstance(place, tuple) else (place,) for place in places]
        target.add_instruction(operation, dict.fromkeys(places), **keywords)
    return target


def custom(name, operation):
    gate = Gate(name, operation.num_qubits, [])
    gate.definition = QuantumCircuit(operation.num_qubits)
    gate.definition.append(operation, gate.definition.qubits)
    return gate


TARGETS = {
    "a gate for each pair": [
        *IBM,
        on(gates.CXGate(), (0, 1)),
        on(gates.ECRGate(), (2, 1)),
        on(gates.CZGate(), (3, 2)),
    ],
    "odd gates for each pair": [
        *IBM,
        on(gates.iSwapGate(), (0, 1)),
        on(gates.RZXGate(A), (2, 1)),
        on(gates.CPhaseGate(A), (3, 2)),
    ],
    "a rotation on one pair, the other way": [*IBM, gates.CXGate(), on(gates.RZZGate(A), (1, 2))],
    "only rzx": [*IBM, gates.RZXGate(A)],
    "only xx_plus_yy": [*IBM, gates.XXPlusYYGate(A, B)],
    "fixed rxx": [gates.RXGate(A), gates.RYGate(A), gates.RXXGate(PI / 2)],
    "a weak fixed rzz": [*IBM, gates.RZZGate(0.7)],
    "a named root of iswap": [*IBM, custom("root", gates.XXPlusYYGate(PI / 2))],
    "any fixed gate": [*IBM, custom("odd", gates.UnitaryGate(random_unitary(4, seed=5)))],
    "dcx": [*IBM, gates.DCXGate()],
    "swap beside cz": [*IBM, gates.CZGate(), on(gates.SwapGate(), (0, 3))],
    "fixed rx": [gates.RZGate(A), gates.RXGate(PI / 2), gates.CZGate()],
    "fixed ry": [gates.RZGate(A), gates.RYGate(-PI / 2), gates.CZGate()],
    "named angles": [
        on(gates.RZGate(A), name="frame"),
        on(gates.RXGate(PI / 2), name="rx_90"),
        on(gates.RXGate(PI), name="rx_180"),
        on(gates.RZZGate(PI / 2), name="zz_max"),
    ],
    "old names": [gates.U1Gate(A), gates.U2Gate(A, B), gates.U3Gate(A, B, C), gates.CU1Gate(A)],
    "gates for each qubit": [
        *(on(gate, 0, 1) for gate in IBM),
        on(gates.RGate(A, B), 2),
        on(gates.UGate(A, B, C), 3),
        gates.CXGate(),
    ],
    "rzz from above zero": [*IBM, gates.CZGate(), on(gates.RZZGate(A), angle_bounds=[(0.5, 1.0)])],
    "rzz below zero": [*IBM, on(gates.RZZGate(A), angle_bounds=[(-0.9, 0)])],
    "rzz in small steps": [*IBM, gates.CZGate(), on(gates.RZZGate(A), angle_bounds=[(0, 0.001)])],
    "bounded rxx": [gates.RGate(A, B), on(gates.RXXGate(A), angle_bounds=[(0, 0.6)])],
    "bounded rx": [gates.RZGate(A), on(gates.RXGate(A), angle_bounds=[(0, PI)]), gates.CZGate()],
    "bounded rx and rz": [
        on(gates.RZGate(A), angle_bounds=[(0, 2 * PI)]),
        on(gates.RXGate(A), angle_bounds=[(0, 1)]),
        gates.CZGate(),
    ],
    "bounded r": [on(gates.RGate(A, B), angle_bounds=[(0, PI), (0, 2 * PI)]), gates.CZGate()],
}


@pytest.mark.parametrize("name", TARGETS)
def test_the_result_is_equal_and_in_the_gates_of_each_place(name):
    target = target_with(*TARGETS[name])
    circuit = QuantumCircuit(4).compose(mixed())
    circuit.cx(3, 2)
    circuit.t(3)
    result = transpile(circuit, target, initial_layout=[0, 1, 2, 3], level=1, verify=True)
    assert_runs_on(target, result)
    assert_equal(result, circuit)


@pytest.mark.parametrize("name", [name for name in TARGETS if name not in list(TARGETS)[-2:]])
def test_symbols_and_loops_reach_those_gates_too(name):
    target = target_with(*TARGETS[name])
    target.add_instruction(ForLoopOp, name="for_loop")
    circuit = QuantumCircuit(4)
    circuit.rzz(A, 1, 2)
    circuit.ry(2 * A, 3)
    with circuit.for_loop(range(1, 3)) as index:
        circuit.crx(index, 3, 1)
        circuit.h(0)
    result = transpile(circuit, target, initial_layout=[0, 1, 2, 3], level=1)
    assert_runs_on(target, result)
    if "named" not in name:  # Qiskit binds no symbol in the definition of a renamed gate.
        unrolled = UnrollForLoops()(result.assign_parameters({A: 0.4}))
        unrolled._layout = result.layout
        assert_equal(unrolled, UnrollForLoops()(circuit.assign_parameters({A: 0.4})))


def test_the_pass_alone_writes_the_gates_of_each_pair():
    target = target_with(*TARGETS["a gate for each pair"])
    circuit = QuantumCircuit(4)
    circuit.cx([1, 1, 2], [0, 2, 3])
    result = QparePass(target=target)(circuit)
    assert_runs_on(target, result)
    assert (Operator(result), two_qubit_gates(result)) == (Operator(circuit), 3)


@pytest.mark.parametrize("name", ["only xx_plus_yy", "a named root of iswap", "dcx"])
def test_a_gate_that_is_like_iswap_or_its_root_takes_three_for_any_pair(name):
    circuit = QuantumCircuit(2)
    circuit.unitary(random_unitary(4, seed=1), [0, 1])
    assert two_qubit_gates(transpile(circuit, target_with(*TARGETS[name]), level=1)) <= 3


@pytest.mark.parametrize("bound", [0.3, PI / 16, 1.3])
def test_a_rotation_at_the_bound_is_one_gate(bound):
    target = target_with(*IBM, gates.CZGate(), on(gates.RZZGate(A), angle_bounds=[(0, bound)]))
    circuit = QuantumCircuit(2)
    circuit.rzz(-bound, 0, 1)
    assert two_qubit_gates(transpile(circuit, target)) == 1


@pytest.mark.parametrize("lacking", ["sx", "measure", "reset"])
@pytest.mark.parametrize("qubit", [0, 4])
def test_a_qubit_that_lacks_something_is_left_out(lacking, qubit):
    line = [(n, n + 1) for n in range(4)]
    others = [n for n in range(5) if n != qubit]
    operations = [*IBM, Measure(), Reset()]
    entries = [on(each, *others) if each.name == lacking else each for each in operations]
    target = target_with(*entries, on(gates.CZGate(), *line), size=5)
    circuit = QuantumCircuit(4).compose(mixed())
    circuit.reset(range(4))
    circuit.h(range(4))
    circuit.measure_all()
    assert_runs_on(target, transpile(circuit, target, level=1))


def test_qubits_that_meet_no_other_land_on_ones_with_gates():
    target = target_with(*(on(gate, 1, 3) for gate in IBM), gates.CZGate())
    circuit = QuantumCircuit(2)
    circuit.h(0)
    circuit.x(1)
    result = transpile(circuit, target, level=1)
    assert set(start_of(result)) == {1, 3}
    assert_equal(result, circuit)


def test_an_idle_qubit_may_lie_on_one_without_gates():
    target = target_with(*(on(gate, 1, 2, 3) for gate in IBM), gates.CZGate())
    circuit = QuantumCircuit(4).compose(mixed())
    result = transpile(circuit, target, level=1)
    assert start_of(result)[3] == 0
    assert_equal(result, circuit)


def test_a_qubit_without_gates_is_left_out_where_all_pairs_are_coupled():
    target = target_with(*(on(gate, 1, 2, 3) for gate in IBM))
    target.add_instruction(gates.CZGate())
    assert_runs_on(target, transpile(mixed(), target, level=1))


@pytest.mark.parametrize("size", [1, 3])
def test_a_device_without_pairs_takes_a_circuit_without(size):
    target, circuit = target_with(*IBM, size=size), QuantumCircuit(size)
    circuit.h(range(size))
    result = transpile(circuit, target)
    assert_runs_on(target, result)
    assert_equal(result, circuit)


def ring_with_dead(*pairs):
    target = Target.from_configuration(["rz", "sx", "cz"], 5, CouplingMap.from_ring(5))
    for pair in pairs:
        for way in (pair, pair[::-1]):
            target.update_instruction_properties("cz", way, InstructionProperties(error=1.0))
    return target


@pytest.mark.parametrize("keywords", [{}, {"initial_layout": [0, 1, 2]}, {"rival": True}], ids=str)
def test_a_dead_pair_is_avoided_whoever_places(keywords):
    result = transpile(mixed(), ring_with_dead((0, 1)), level=1, **keywords)
    assert all(set(qubits) != {0, 1} for _, qubits in steps(result))
    assert_equal(result, mixed())


def test_dead_pairs_are_avoided_by_groups_that_fit_between_them():
    circuit = QuantumCircuit(5).compose(mixed())
    circuit.cx(3, 4)
    result = transpile(circuit, ring_with_dead((0, 1), (2, 3)), level=1)
    assert all(set(qubits) not in ({0, 1}, {2, 3}) for _, qubits in steps(result))


def test_a_dead_pair_is_used_if_nothing_else_will_do():
    circuit = QuantumCircuit(4)
    circuit.cx(0, [1, 2, 3])
    assert_equal(transpile(circuit, ring_with_dead((0, 1), (2, 3)), level=1), circuit)


def test_the_default_objective_takes_the_best_of_equal_places():
    target = ring_with_dead()
    for pair in target["cz"]:
        error = 0.001 if set(pair) == {3, 4} else 0.01
        target.update_instruction_properties("cz", pair, InstructionProperties(error=error))
    circuit = QuantumCircuit(2)
    circuit.cx(0, 1)
    assert set(start_of(transpile(circuit, target))) == {3, 4}


@pytest.mark.parametrize("good", [(3, 4), (4, 3)])
def test_a_gate_acts_in_the_direction_that_fails_less(good):
    target = ring_with_dead()
    for pair in target["cz"]:
        error = 0.001 if pair == good else 0.01
        target.update_instruction_properties("cz", pair, InstructionProperties(error=error))
    circuit = QuantumCircuit(2)
    circuit.cx(0, 1)
    assert good in {qubits for _, qubits in steps(transpile(circuit, target))}


@pytest.mark.parametrize("width", [12, 20])
def test_as_many_gates_as_qiskits_have_no_worse_odds(width):
    device, circuit = FakeSherbrooke(), QuantumCircuit(width)
    circuit.h(0)
    circuit.cx(range(width - 1), range(1, width))
    circuit.measure_all()
    theirs = qiskit.transpile(circuit, device, optimization_level=3, seed_transpiler=0)
    ours, theirs = (
        math.prod(1 - device.target[step.name][qubits].error for step, qubits in steps(result))
        for result in (transpile(circuit, device), theirs)
    )
    assert ours > theirs - 0.005


CLIFFORD_T = Target.from_configuration(["h", "t", "s", "x", "cx"], 3, CouplingMap.from_line(3))


@pytest.mark.parametrize("keywords", [{}, {"approximate": 1e-3}], ids=str)
def test_clifford_t_approximates_within_the_recorded_bound(keywords):
    result = transpile(mixed(), CLIFFORD_T, level=1, **keywords)
    assert_runs_on(CLIFFORD_T, result)
    bound = result.metadata["qpare_error_bound"]
    assert 0 < bound <= keywords.get("approximate", 1e-7)
    ours, theirs = Operator.from_circuit(result).data, Operator(mixed()).data
    phase = np.exp(1j * np.angle(np.vdot(ours, theirs)))
    assert np.linalg.norm(phase * ours - theirs, 2) <= bound


@pytest.mark.parametrize("keywords", [{"approximate": 0}, {"verify": True}], ids=str)
def test_clifford_t_refuses_a_rotation_that_must_stay_exact(keywords):
    with pytest.raises(QpareError, match="cannot express"):
        transpile(mixed(), CLIFFORD_T, level=1, **keywords)


def test_a_gate_of_the_devices_own_stays_whole():
    own = custom("own", gates.CHGate())
    target = target_with(*IBM, gates.CZGate(), on(own, *LINE, *(pair[::-1] for pair in LINE)))
    target.add_instruction(IfElseOp, name="if_else")
    circuit = mixed()
    circuit.append(own, [2, 0])
    result = transpile(circuit, target, level=1)
    assert result.count_ops()["own"] == 1
    assert_runs_on(target, result)
    assert_equal(result, circuit)


def test_gates_that_are_not_universal_take_what_they_can():
    circuit = QuantumCircuit(2)
    circuit.cy(0, 1)
    result = transpile(circuit, basis_gates=["h", "s", "cx"])
    assert set(result.count_ops()) <= {"h", "s", "cx"}
    assert_equal(result, circuit)
    with pytest.raises(TranspilerError):
        transpile(mixed(), basis_gates=["h", "s", "cx"])
