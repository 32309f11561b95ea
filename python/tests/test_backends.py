"""Compiling for a Qiskit backend: `transpile`, and the stage plug-ins."""

import math
import runpy
from pathlib import Path

import pytest
import qiskit
import qpare
from judges import TREE, assert_equal, assert_runs_on, backend, ladder, two_qubit_gates
from qiskit import QuantumCircuit, qasm2
from qiskit.circuit import BreakLoopOp, Gate, Parameter, library
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, SparsePauliOp, Statevector
from qiskit.transpiler import CouplingMap, InstructionProperties, Target
from qiskit.transpiler.passes import UnrollForLoops
from qiskit_ibm_runtime import fake_provider
from qpare.qiskit import QparePass, transpile

STAGES = ["init", "layout", "routing", "optimization"]


@pytest.mark.parametrize("gates", ["ecr rz sx x", "cz rz sx x", "cz rzz rx rz sx x"])
def test_one_line_compiles_for_a_backend_and_sets_the_layout(gates):
    device, circuit = backend(gates), ladder()
    circuit.ry(0.4, 0)
    circuit.h([1, 2, 3])
    circuit.swap(0, 4)
    circuit.cry(0.9, 4, 1)
    result = transpile(circuit, device)
    assert_runs_on(device.target, result)
    assert_equal(result, circuit)
    observable = SparsePauliOp(["ZXIYZ", "IIIIZ", "ZIIII", "IIXZI"], [1, 2, 3, 5])
    value = Statevector(result).expectation_value(observable.apply_layout(result.layout))
    assert value == pytest.approx(Statevector(circuit).expectation_value(observable))
    alone = qiskit.transpile(circuit, device, optimization_level=3, seed_transpiler=0)
    assert two_qubit_gates(result) < two_qubit_gates(alone)


def test_the_line_gives_the_counts_of_the_command():
    settings = {"coupling": TREE, "route": True, "basis": "ecr,rz,sx,x"}
    command = qpare.run(qasm2.dumps(ladder()), **settings)
    assert two_qubit_gates(transpile(ladder(), backend(), verify=True)) == command.after["cx"]


def test_qcec_accepts_a_routed_result_from_its_comments(tmp_path):
    qcec = pytest.importorskip("mqt.qcec")
    circuit = library.QFTGate(4).definition
    source, routed = tmp_path / "source.qasm", tmp_path / "routed.qasm"
    source.write_text(qasm2.dumps(circuit))
    text = qpare.optimize(source.read_text(), level=1, coupling="line:5", route=True)
    routed.write_text(text)
    assert qcec.verify(str(source), str(routed)).considered_equivalent()
    routed.write_text(text[text.index("OPENQASM") :])
    assert not qcec.verify(str(source), str(routed)).considered_equivalent()


def test_a_layout_is_obeyed_and_a_list_gives_a_list():
    results = transpile([ladder(), ladder().inverse()], backend(), level=1, layout=[5, 0, 3, 1, 2])
    for result, circuit in zip(results, [ladder(), ladder().inverse()], strict=True):
        assert result.layout.initial_index_layout(filter_ancillas=True) == [5, 0, 3, 1, 2]
        assert_equal(result, circuit)


def test_a_routing_pass_can_be_used_again():
    routing = QparePass(coupling_map=CouplingMap.from_line(6), route=True, level=1)
    for circuit in (ladder(), random_circuit(4, 4, seed=1)):
        assert_equal(routing(circuit), circuit)


def test_parameters_loops_and_measurements_follow_their_qubits():
    angle, circuit = Parameter("angle"), ladder()
    circuit.rxx(angle, 0, 4)
    with circuit.for_loop(range(1, 3)) as index:
        circuit.ccx(4, 0, 2)
        circuit.crz(index, 1, 4)
    device = backend()
    result = transpile(circuit.measure_all(inplace=False), device, level=1, verify=True)
    assert_runs_on(device.target, result)
    measured = {
        result.find_bit(step.clbits[0]).index: result.find_bit(step.qubits[0]).index
        for step in result.data[-5:]
    }
    assert measured == dict(enumerate(result.layout.final_index_layout()))
    result.remove_final_measurements()
    unrolled = UnrollForLoops()(result.assign_parameters({angle: 0.4}))
    expected = QuantumCircuit(6).compose(UnrollForLoops()(circuit.assign_parameters({angle: 0.4})))
    unrolled._layout = result.layout
    assert Operator.from_circuit(unrolled) == Operator(expected)


def test_a_loop_that_breaks_is_routed():
    circuit = QuantumCircuit(4, 1)
    with circuit.for_loop(range(3)):
        circuit.ccx(0, 1, 2)
        circuit.measure(2, 0)
        with circuit.if_test((0, 1)):
            circuit.break_loop()
        circuit.cx(0, 3)
    target = backend().target
    target.add_instruction(BreakLoopOp, name="break_loop")
    assert_runs_on(target, transpile(circuit, target, level=1, verify=True))


@pytest.mark.parametrize("objective", ["cx", "error"])
def test_a_dead_pair_is_not_used(objective):
    target = backend("cz rz sx x", [[n, (n + 1) % 5] for n in range(5)]).target
    target.update_instruction_properties("cz", (1, 2), InstructionProperties(1e-7, 1.0))
    result = transpile(ladder(), target, objective=objective, verify=True)
    used = [{result.find_bit(qubit).index for qubit in step.qubits} for step in result.data]
    assert {1, 2} not in used
    assert_equal(result, ladder())


def test_the_error_objective_takes_the_best_pair():
    target = backend("cz rz sx x").target
    for pair in target["cz"]:
        error = 0.001 if pair == (4, 3) else 0.2
        target.update_instruction_properties("cz", pair, InstructionProperties(1e-7, error))
    circuit = QuantumCircuit(2)
    circuit.cx(0, 1)
    result = transpile(circuit, target, objective="error", verify=True)
    assert set(result.layout.initial_index_layout(filter_ancillas=True)) == {3, 4}


def test_angle_bounds_are_kept():
    target = Target.from_configuration(["cz", "rz", "rx"], 2, CouplingMap.from_line(2))
    pairs = {(0, 1): None, (1, 0): None}
    target.add_instruction(library.RZZGate(Parameter("a")), pairs, angle_bounds=[(0, math.pi / 4)])
    circuit = QuantumCircuit(2)
    circuit.rzz(-1.2, 0, 1)
    result = QparePass(target=target)(circuit)
    assert Operator(result) == Operator(circuit)
    assert all(0 < step.params[0] <= math.pi / 4 for step in result.data if step.name == "rzz")


def test_what_qpare_cannot_route_is_left_to_qiskit():
    circuit = QuantumCircuit(3)
    circuit.append(Gate("wide", 3, []), [0, 1, 2])
    with pytest.raises(qpare.QpareError, match="cannot route"):
        QparePass(coupling_map=CouplingMap(TREE), route=True)(circuit)
    circuit = ladder()
    with pytest.warns(UserWarning, match="left this circuit to Qiskit"):
        assert_equal(transpile(circuit, backend(), keep=["ccx"]), circuit)


@pytest.mark.parametrize("stage", ["init_method", "optimization_method"])
def test_a_stage_beats_qiskit_without_a_map_and_keeps_the_phase(stage):
    options = {"basis_gates": ["cx", "rz", "sx", "x"], "optimization_level": 3}
    result = qiskit.transpile(ladder(), **options, **{stage: "qpare"})
    assert Operator(result) == Operator(ladder())
    assert result.count_ops()["cx"] < qiskit.transpile(ladder(), **options).count_ops()["cx"]


@pytest.mark.parametrize("stages", [*([stage] for stage in STAGES), STAGES], ids="+".join)
@pytest.mark.parametrize("initial_layout", [None, [5, 0, 3, 1, 2]])
def test_a_stage_keeps_to_a_directed_device_and_never_loses(stages, initial_layout):
    circuit, device = ladder(), backend()
    circuit.swap(1, 4)
    circuit.cx(1, 2)
    options = {"seed_transpiler": 1, "initial_layout": initial_layout}
    methods = {f"{stage}_method": "qpare" for stage in stages}
    result = qiskit.transpile(circuit, device, **options, **methods)
    assert_runs_on(device.target, result)
    assert_equal(result, circuit)
    saved = two_qubit_gates(qiskit.transpile(circuit, device, **options)) - two_qubit_gates(result)
    assert saved >= (0 if stages in (["init"], ["layout"]) else 1)
    if initial_layout:
        assert result.layout.initial_index_layout(filter_ancillas=True) == initial_layout


@pytest.mark.parametrize("level", [1, 2, 3])
def test_native_rotations_stay_native(level):
    device = backend("cz rzz rx rz sx x id", [[0, 1], [1, 0], [1, 2], [2, 1]])
    circuit = QuantumCircuit(3)
    circuit.h([0, 1, 2])
    for step in range(3):
        circuit.rzz(0.3 + step / 9, 0, 1)
        circuit.rzz(0.4, 1, 2)
        circuit.rx(0.2, [0, 1, 2])
    options = {"optimization_level": level, "seed_transpiler": 1, "optimization_method": "qpare"}
    assert two_qubit_gates(qiskit.transpile(circuit, device, **options)) <= 6
    assert two_qubit_gates(QparePass(target=device.target)(circuit)) <= 6


@pytest.mark.parametrize("name", ["FakeCairoV2", "FakeFractionalBackend", "FakeEssexV2"])
def test_ibms_tools_accept_static_and_dynamic_results(name):
    tool = runpy.run_path(str(Path(__file__).parents[2] / "tools/fake_backends.py"))
    assert list(tool["faults"](getattr(fake_provider, name)())) == []
