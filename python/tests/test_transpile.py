"""`transpile` in the place of Qiskit's: its arguments, and what it does not leave to Qiskit."""

import inspect

import numpy as np
import pytest
import qiskit
from judges import (
    assert_equal,
    assert_runs_on,
    backend,
    ladder,
    mixed,
    start_of,
    two_qubit_gates,
)
from qiskit import QuantumCircuit
from qiskit.circuit import library
from qiskit.quantum_info import Operator, Statevector, random_unitary
from qiskit.transpiler import CouplingMap, Layout, PassManager, Target, TranspilerError, passes
from qiskit.transpiler.exceptions import CircuitTooWideForTarget
from qiskit_aer import AerSimulator
from qpare import QpareError
from qpare.qiskit import QparePass, pass_manager, transpile

pytestmark = pytest.mark.filterwarnings("error:qpare left")


def test_the_arguments_are_qiskits_in_order():
    theirs = inspect.signature(qiskit.transpile).parameters
    ours = list(inspect.signature(transpile).parameters.values())[: len(theirs)]
    assert [each.name for each in ours] == list(theirs)
    differing = [each.name for each in ours if each.default != theirs[each.name].default]
    assert differing == ["qubits_initially_zero"]


@pytest.fixture
def qiskits_passes(monkeypatch):
    """The names of the passes of Qiskit's that run."""
    names, execute = set(), qiskit.transpiler.TransformationPass.execute

    def recording(self, *arguments, **keywords):
        names.add(self.name())
        return execute(self, *arguments, **keywords)

    monkeypatch.setattr(qiskit.transpiler.TransformationPass, "execute", recording)
    return names


def test_no_pass_of_qiskits_runs_unless_it_is_a_rival(qiskits_passes):
    transpile(mixed().measure_all(inplace=False), backend(), level=1)
    assert qiskits_passes == {"QpareTranspile"}
    transpile(mixed(), backend(), level=1, rival=True)
    assert "SabreLayout" in qiskits_passes or "ApplyLayout" in qiskits_passes


def test_the_layout_stage_runs_no_router_of_qiskits(qiskits_passes):
    qiskit.transpile(ladder(), backend(), init_method="qpare", layout_method="qpare")
    assert not any("Sabre" in name for name in qiskits_passes)


def test_a_rival_wins_where_it_is_better_and_right():
    circuit = mixed()
    circuit.swap(0, 2)
    circuit.cx(0, 1)
    circuit.cx(0, 1)
    alone, helped = (transpile(circuit, backend(), level=0, rival=flag) for flag in (False, True))
    assert two_qubit_gates(helped) < two_qubit_gates(alone)
    assert_equal(helped, circuit)


def without_two_qubit_gates(self, dag):
    for node in dag.two_qubit_ops():
        dag.remove_op_node(node)
    return dag


def raising(self, dag):
    raise RuntimeError("the rival's own trouble")


@pytest.mark.parametrize("fault", [without_two_qubit_gates, raising])
def test_a_rival_that_is_wrong_or_raises_loses(fault, monkeypatch):
    monkeypatch.setattr(passes.RemoveIdentityEquivalent, "run", fault)
    assert_equal(transpile(mixed(), backend(), level=1, rival=True), mixed())
    options = {"basis_gates": ["cz", "rz", "sx"], "init_method": "qpare"}
    assert_equal(qiskit.transpile(mixed(), **options, optimization_method="qpare"), mixed())


def layouts_of(qubits):
    a, b, c = qubits
    by_qubit = {a: 5, b: 0, c: 3}
    by_place = {0: b, 3: c, 5: a}
    listed = [b, None, None, c, None, a]
    return [[5, 0, 3], np.array([5, 0, 3]), by_qubit, by_place, listed, Layout(by_qubit)]


@pytest.mark.parametrize("keyword", ["initial_layout", "layout"])
@pytest.mark.parametrize("form", range(6))
def test_a_layout_is_obeyed_in_every_form(form, keyword):
    circuit = mixed()
    layout = layouts_of(circuit.qubits)[form]
    result = transpile(circuit, backend(), level=1, **{keyword: layout})
    assert start_of(result) == [5, 0, 3]
    assert_equal(result, circuit)


@pytest.mark.parametrize("layout", [[0, 1], [0, 1, 1], [0, 1, 6], [0, 1, -1], {}, [0, 1, 2.5]])
def test_a_bad_layout_is_refused(layout):
    with pytest.raises(TranspilerError, match="initial layout"):
        transpile(mixed(), backend(), initial_layout=layout)


def test_the_pass_refuses_a_layout_that_it_would_misread():
    with pytest.raises(TypeError, match="layout is a list"):
        QparePass(layout={0: 2, 1: 1, 2: 0})


@pytest.mark.parametrize(
    "device",
    [{}, {"basis_gates": ["u", "cx"]}, {"target": Target.from_configuration(["u", "cx"], 6)}],
    ids=["nothing", "basis", "target"],
)
def test_a_layout_holds_where_all_pairs_are_coupled(device):
    result = transpile(mixed(), initial_layout=[4, 2, 0], level=1, **device)
    assert start_of(result) == [4, 2, 0]
    assert_equal(result, mixed())


@pytest.mark.parametrize("pairs", [None, [[1, 0], [1, 2], [3, 2]], CouplingMap.from_line(4)])
@pytest.mark.parametrize(
    "names",
    [
        None,
        "r cz",
        "rx ry rxx",
        "rz sx cz measure reset delay id barrier",
        "u3 iswap",
        "rz rx sqrt_iswap",
        "u1 u2 u3 cx",
        "h rz cx ccx",
    ],
)
def test_loose_gates_and_pairs_are_kept_to(names, pairs):
    result = transpile(mixed(), None, names and names.split(), pairs, level=1)
    assert_equal(result, mixed())
    assert names is None or set(result.count_ops()) <= set(names.split())
    for step in result.data if pairs else ():
        wires = tuple(result.find_bit(qubit).index for qubit in step.qubits)
        assert len(wires) == 1 or wires in set(map(tuple, pairs))


def test_a_target_overrules_loose_arguments_and_those_a_backend():
    device = backend()
    assert "cz" in transpile(mixed(), device, ["cz", "u"], level=1).count_ops()
    assert transpile(mixed(), device, coupling_map=[[0, 1], [1, 2]], level=1).num_qubits == 3
    result = transpile(mixed(), backend("cx rz sx"), ["cz", "u"], target=device.target, level=1)
    assert_runs_on(device.target, result)


def test_names_and_metadata_survive():
    circuit = mixed()
    circuit.name, circuit.metadata = "mine", {"shots": 3}
    result = transpile(circuit, backend(), level=1)
    assert (result.name, result.metadata) == ("mine", {"shots": 3})
    assert transpile(circuit, level=0, output_name="other").name == "other"
    results = transpile((circuit, circuit), level=0, output_name=["a", "b"])
    assert [each.name for each in (*results, circuit)] == ["a", "b", "mine"]
    assert transpile([]) == []


def test_a_qubit_is_zero_only_if_the_caller_says_so():
    assert_equal(transpile(ladder(), backend(), level=1), ladder())
    assert two_qubit_gates(transpile(ladder(), backend(), qubits_initially_zero=True)) == 0


def test_qiskits_names_for_level_and_seed_mean_ours():
    ours = transpile(ladder(), backend(), level=1, seed=5)
    assert transpile(ladder(), backend(), optimization_level=1, seed_transpiler=5) == ours
    assert pass_manager(backend(), level=1, seed=5).run(ladder()) == ours
    assert transpile(ladder(), backend(), seed=5) != ours


@pytest.mark.parametrize(
    "device", [backend("cz rzz rz sx x id"), AerSimulator(), None], ids=["map", "Aer", "none"]
)
def test_level_zero_keeps_the_qubits_and_the_gates_that_are_native(device):
    circuit = QuantumCircuit(3)
    circuit.x([2, 2])
    circuit.id(0)
    circuit.cz(0, 1)
    circuit.cz(0, 1)
    result = transpile(circuit, device, optimization_level=0)
    assert dict(result.count_ops()) == {"x": 2, "id": 1, "cz": 2}
    assert result.layout is None or start_of(result) == [0, 1, 2]


def with_tiny_rotations():
    circuit = QuantumCircuit(2, metadata={"mine": 1})
    circuit.cp(4e-6, 0, 1)
    circuit.h(0)
    circuit.rzz(-2e-6, 0, 1)
    return circuit


def test_tiny_rotations_go_and_their_bound_is_recorded():
    circuit = with_tiny_rotations()
    result = transpile(circuit, backend())
    assert two_qubit_gates(result) == 0
    assert result.metadata == {"mine": 1, "qpare_error_bound": pytest.approx(3e-6)}
    assert circuit.metadata == {"mine": 1}


@pytest.mark.parametrize("keywords", [{"approximate": 0}, {"verify": True}], ids=str)
@pytest.mark.parametrize("rival", [False, True])
def test_tiny_rotations_stay_in_an_exact_run(keywords, rival):
    result = transpile(with_tiny_rotations(), basis_gates=["u", "cx"], rival=rival, **keywords)
    assert np.allclose(Operator(result).data, Operator(with_tiny_rotations()).data, 0, 1e-10)
    assert result.metadata == {"mine": 1}


def test_tiny_rotations_do_not_add_up_to_a_large_one():
    circuit = QuantumCircuit(1)
    for _ in range(15_000):
        circuit.rz(2e-6, 0)
    result = transpile(circuit, level=1)
    assert result.metadata["qpare_error_bound"] <= 0.01
    assert result.data[0].params[0] == pytest.approx(0.01, abs=1e-5)
    loop = QuantumCircuit(1)
    with loop.for_loop(range(10**6)):
        loop.rz(2e-6, 0)
    assert not transpile(loop, level=1).metadata


def test_approximation_degree_drops_weak_interactions():
    circuit = QuantumCircuit(3)
    circuit.rzz(0.02, 0, 1)
    circuit.rzz(0.5, 1, 2)
    result = transpile(circuit, backend(), approximation_degree=0.999)
    assert (two_qubit_gates(result), result.metadata) == (2, {"qpare_error_bound": 0.01})
    assert two_qubit_gates(transpile(circuit, backend(), approximation_degree=None)) == 2
    assert two_qubit_gates(transpile(circuit, backend())) == 4


@pytest.mark.parametrize("decimals", [9, 16])
@pytest.mark.parametrize("width", [1, 2, 3])
def test_a_rounded_matrix_stands_for_the_nearest_unitary(width, decimals):
    circuit = QuantumCircuit(width)
    circuit.unitary(random_unitary(2**width, seed=3).data.round(decimals), range(width))
    result = transpile(circuit, basis_gates=["u", "cx"], level=1)
    assert np.allclose(Operator(result).data, Operator(circuit).data, 0, 1e-8)


def test_a_matrix_near_a_simpler_one_stays_exact():
    inner, circuit = QuantumCircuit(2), QuantumCircuit(2)
    inner.rxx(0.5, 0, 1)
    inner.rzz(2e-5, 0, 1)
    circuit.unitary(Operator(inner), [0, 1])
    result = transpile(circuit, basis_gates=["u", "cx"], approximate=0)
    assert np.allclose(Operator(result).data, Operator(circuit).data, 0, 1e-10)


@pytest.mark.parametrize("method", ["alap", "asap"])
def test_a_scheduling_method_pads_and_times_the_result(method):
    result = transpile(mixed().measure_all(inplace=False), backend(), scheduling_method=method)
    assert "delay" in result.count_ops()
    assert len(result.op_start_times) == len(result.data)


def test_delays_come_in_the_unit_of_the_device():
    circuit = QuantumCircuit(1)
    circuit.delay(1, 0, "us")
    (delay,) = transpile(circuit, backend(), dt=1e-9).data
    assert (delay.operation.unit, delay.operation.duration) == ("dt", 1000)


def test_the_callback_sees_the_result():
    seen = []
    result = transpile(mixed(), backend(), level=1, callback=lambda **step: seen.append(step))
    assert seen[-1]["dag"].count_ops() == result.count_ops()
    assert {"pass_", "dag", "time", "property_set", "count"} <= seen[-1].keys()


@pytest.mark.parametrize(
    ("keywords", "name"),
    [
        ({"layout_method": "dense"}, "ApplyLayout"),
        ({"layout_method": "sabre"}, "SabreLayout"),
        ({"routing_method": "basic"}, "BasicSwap"),
        ({"routing_method": "sabre", "initial_layout": [5, 0, 3]}, "SabreSwap"),
        ({"translation_method": "translator"}, "BasisTranslator"),
        ({"unitary_synthesis_method": "aqc"}, "UnitarySynthesis"),
    ],
    ids=str,
)
def test_a_method_that_is_named_runs(keywords, name, qiskits_passes):
    device, circuit = backend(), mixed()
    circuit.swap(0, 1)
    result = transpile(circuit, device, **keywords)
    assert name in qiskits_passes
    assert_runs_on(device.target, result)
    assert_equal(result, circuit)


def test_the_trivial_layout_and_no_routing_mean_what_they_say():
    assert start_of(transpile(mixed(), backend(), layout_method="trivial", level=1)) == [0, 1, 2]
    with pytest.raises(TranspilerError):
        transpile(mixed(), backend(), layout_method="trivial", routing_method="none")


def test_a_backends_own_translation_runs_unless_it_is_ignored(qiskits_passes):
    device = backend()
    device.get_translation_stage_plugin = lambda: "translator"
    transpile(mixed(), device, level=1, ignore_backend_supplied_default_methods=True)
    assert "BasisTranslator" not in qiskits_passes
    transpile(mixed(), device, level=1)
    assert "BasisTranslator" in qiskits_passes


def test_a_synthesis_that_is_configured_is_used():
    circuit = QuantumCircuit(4)
    circuit.append(library.QFTGate(4), range(4))
    config = passes.HLSConfig(qft=[("full", {"approximation_degree": 3})])
    result = transpile(circuit, basis_gates=["u", "cx"], hls_config=config, level=1)
    assert two_qubit_gates(result) == 6  # Only the two swaps are left.


@pytest.mark.parametrize(
    "keywords",
    [
        {"optimization_level": 4},
        {"optimization_level": 1, "level": 2},
        {"seed_transpiler": 1, "seed": 2},
        {"initial_layout": [0, 1, 2], "layout": [0, 1, 2]},
        {"approximation_degree": 2},
        {"approximation_degree": 0.9, "verify": True},
        {"output_name": ["a", "b"]},
        {"basis_gates": ["nope"]},
        {"coupling_map": [[[0, 1]], [[1, 0]]]},
        {"backend_properties": 1},
    ],
    ids=str,
)
def test_a_bad_argument_is_refused_by_name(keywords):
    with pytest.raises((TypeError, ValueError, TranspilerError), match=next(iter(keywords))):
        transpile(mixed(), **keywords)


@pytest.mark.parametrize("kind", [CircuitTooWideForTarget, QpareError])
def test_a_circuit_that_is_too_wide_is_refused_as_by_qiskit(kind):
    with pytest.raises(kind, match="7 qubits"):
        transpile(QuantumCircuit(7), backend())


def test_what_a_device_lacks_is_opened_and_what_a_simulator_has_is_not():
    circuit = QuantumCircuit(4)
    circuit.initialize([0, 0.6, 0.8, 0], [0, 1])
    circuit.h(2)
    circuit.append(library.RYGate(0.3, label="noisy"), [3])
    circuit.mcx([0, 1, 2], 3)
    result = transpile(circuit, basis_gates=["rz", "sx", "cz"], level=1)
    assert set(result.count_ops()) == {"rz", "sx", "cz", "reset"}
    assert Statevector(result).equiv(Statevector(circuit))
    circuit.save_statevector()
    result = transpile(circuit, AerSimulator(), level=1)
    assert {"initialize", "mcx", "save_statevector"} <= result.count_ops().keys()
    assert "noisy" in {step.label for step in result.data}
    state = AerSimulator().run(result).result().get_statevector()
    assert state.equiv(AerSimulator().run(circuit).result().get_statevector())


def test_the_pass_manager_can_be_added_to():
    manager = pass_manager(backend(), level=1)
    manager.post_optimization = PassManager([passes.RemoveBarriers()])
    assert "barrier" not in manager.run(mixed().measure_all(inplace=False)).count_ops()


def test_an_error_names_no_place_in_a_text_that_the_caller_never_saw():
    with pytest.raises(QpareError, match="^cannot route"):
        transpile(ladder(), backend(), keep=["ccx"], verify=True)
