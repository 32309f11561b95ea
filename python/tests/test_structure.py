"""Many controls, library gates and Hamiltonians, judged by the toolkits' own matrices."""

import numpy as np
import pytest
import qpare
import qpare.qiskit
from pytket.circuit import Circuit, Op, OpType, PauliExpBox, QControlBox, TermSequenceBox
from pytket.pauli import Pauli
from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.circuit import Parameter
from qiskit.circuit import library as gates
from qiskit.converters import circuit_to_dag
from qiskit.quantum_info import Operator, SparsePauliOp, random_statevector
from qiskit.synthesis import LieTrotter, SuzukiTrotter
from qiskit.transpiler import CouplingMap
from qpare._qiskit.export import Export
from qpare.pytket import qpare_pass
from qpare.qiskit import QparePass

H = SparsePauliOp(
    ["XXYI", "IZZI", "IIII", "YIXZ", "ZIIX", "IXXY", "ZZII"], [0.3, -0.7, 0.2, 0.5, 0.4, 0.9, 0.1]
)


def holding(gate, idle=0):
    circuit = QuantumCircuit(gate.num_qubits + idle)
    circuit.append(gate, range(gate.num_qubits))
    return circuit


def evolution(operator, time, order, reps):
    formula = LieTrotter(reps=reps) if order == 1 else SuzukiTrotter(order, reps)
    return holding(gates.PauliEvolutionGate(operator, time, synthesis=formula))


def in_gates(circuit):
    return transpile(
        circuit, basis_gates=["cx", "u"], optimization_level=0, qubits_initially_zero=False
    )


def cnots(circuit):
    return in_gates(circuit).count_ops()["cx"]


def assert_same_with_clean_rest(gate, result):
    state = random_statevector(2**gate.num_qubits, seed=1)
    rest = type(state).from_label("0" * (result.num_qubits - gate.num_qubits))
    assert np.allclose(state.expand(rest).evolve(result), state.evolve(gate).expand(rest))


@pytest.mark.parametrize(("order", "reps"), [(1, 1), (1, 2), (2, 2), (4, 1)])
def test_a_reordered_evolution_is_qiskits_formula_in_the_reported_order(order, reps):
    time = Parameter("time")
    wrapped = holding(evolution(H, time, order, reps).to_gate())
    result = QparePass(level=1, reorder=True, verify=True)(wrapped)
    (places,) = result.metadata["qpare_term_orders"]
    stated = in_gates(evolution(H[places], 0.8, order, reps))
    assert Operator(result.assign_parameters([0.8])) == Operator(stated)


@pytest.mark.parametrize("operator", [H, [H[:3], H[3:]]], ids=["sum", "groups"])
@pytest.mark.parametrize(
    "formula",
    [LieTrotter(), SuzukiTrotter(2, 2), SuzukiTrotter(4), LieTrotter(preserve_order=False)],
)
def test_an_evolution_travels_as_its_rotations_and_means_its_definition(operator, formula):
    def circuit(time):
        return holding(gates.PauliEvolutionGate(operator, time, synthesis=formula))

    text = Export().text(circuit_to_dag(circuit(0.8)))
    assert " pauli " in text and " cx " not in text
    result = qpare.qiskit.transpile(circuit(Parameter("time")), basis_gates=["cx", "u"], level=1)
    assert Operator(result.assign_parameters([0.8])) == Operator(circuit(0.8).decompose())


def test_an_evolution_with_a_definition_of_the_users_keeps_it():
    gate = gates.PauliEvolutionGate(H, 0.8)
    gate.definition = evolution(H[::-1], 0.8, 1, 1).decompose()
    result = qpare.qiskit.transpile(holding(gate), basis_gates=["cx", "u"], level=1)
    assert Operator(result) == Operator(gate.definition)


def test_a_tiny_term_of_an_evolution_goes_and_is_accounted_for():
    circuit = evolution(SparsePauliOp(["XYZ", "IIX"], [1e-7, 0.5]), 1, 1, 1)
    result = qpare.qiskit.transpile(circuit, basis_gates=["cx", "u"], level=1)
    assert "cx" not in result.count_ops()
    assert result.metadata["qpare_error_bound"] == pytest.approx(1e-7)


@pytest.mark.parametrize("order", [1, 2, 4])
def test_synth_is_qiskits_formula(order):
    text = qpare.synth(H, 0.8, 2, order, level=1).text
    result = qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    assert Operator(result).equiv(Operator(in_gates(evolution(H, 0.8, order, 2))))


def test_synth_takes_each_form_of_a_sum():
    class QubitOperator:
        def __init__(self):
            self.terms = {((0, "X"), (2, "Z")): 0.5 + 0j, ((1, "Y"),): -1.0}

    pairs = [("ZIX", 0.5), ("IYI", -1)]
    forms = ["0.5 [X0 Z2] - [Y1]", pairs, dict(pairs), QubitOperator()]
    assert len({qpare.synth(form, level=0).text for form in forms}) == 1
    assert sorted(qpare.synth(pairs, "time", reorder=True).term_orders[0]) == [0, 1]
    with pytest.raises(qpare.QpareError, match=r":2:\d+: .*must be real"):
        qpare.synth([("X", 1), ("Z", 1j)])


@pytest.mark.parametrize("settings", [{"zero": ["q[6]", "q[7]", "q[8]", "q[9]"]}, {"ancillas": 9}])
def test_a_comparator_uses_clean_qubits_from_inside_a_gate(settings):
    gate = gates.IntegerComparatorGate(5, 11)
    circuit = holding(holding(gate).to_gate(), 4 if "zero" in settings else 0)
    result = QparePass(verify=True, **settings)(circuit)
    assert result.num_qubits == 10
    assert cnots(result) <= 30
    assert_same_with_clean_rest(gate, result)


def test_an_adder_keeps_its_definition_where_that_is_cheapest():
    circuit = holding(gates.ModularAdderGate(12))
    assert cnots(QparePass(level=1)(circuit)) <= cnots(circuit)


def test_a_used_qubit_is_not_taken_for_clean():
    circuit = QuantumCircuit(6)
    circuit.h([4, 5])
    circuit.append(gates.IntegerComparatorGate(3, 3), range(4))
    result = QparePass(level=1, zero=["q[4]", "q[5]"])(circuit)
    assert np.allclose(Operator(result).data[:, :16], Operator(circuit).data[:, :16])


def test_added_ancillas_are_a_register_or_lie_on_the_map():
    gate = gates.MCXGate(6, ctrl_state=5)
    result = QparePass(level=1, ancillas=3)(holding(gate))
    assert result.metadata["qpare_ancillas"] == [7]
    assert cnots(result) == 30
    assert_same_with_clean_rest(gate, result)
    for size, added in ((7, 0), (9, 1)):
        line = CouplingMap.from_line(size)
        routed = qpare.qiskit.transpile(
            holding(gate), coupling_map=line, level=1, ancillas=3, verify=True
        )
        assert len(routed.metadata.get("qpare_ancillas", ())) == added


def test_a_diagonal_costs_only_its_parities():
    phases = [np.exp(0.3j * (-1) ** (state & 0b10101).bit_count()) for state in range(32)]
    circuit = holding(gates.DiagonalGate(phases))
    result = QparePass()(circuit)
    assert cnots(result) == 4
    assert Operator(result) == Operator(circuit)


def boxes(terms):
    circuit = Circuit(3)
    for label, turns in terms:
        circuit.add_gate(PauliExpBox([Pauli[letter] for letter in label], turns), [0, 1, 2])
    return circuit


TERMS = [("XXY", 0.1), ("ZIZ", 0.2), ("III", 0.3), ("YXX", 0.5), ("IZX", 0.15)]


def test_pytkets_boxes_are_reordered_and_stay_symmetric():
    circuit, orders = boxes(TERMS + TERMS[::-1]), []
    qpare_pass(level=1, reorder=True, on_reorder=orders.extend).apply(circuit)
    stated = [TERMS[place] for place in orders[0]]
    assert np.allclose(circuit.get_unitary(), boxes(stated + stated[::-1]).get_unitary())


def test_a_run_of_boxes_that_is_no_whole_sweeps_keeps_its_order():
    terms = TERMS + TERMS[-2::-1]
    circuit = boxes(terms)
    qpare_pass(level=1, reorder=True).apply(circuit)
    assert np.allclose(circuit.get_unitary(), boxes(terms).get_unitary())


def test_a_term_sequence_is_one_step():
    terms = [([Pauli[letter] for letter in label], turns) for label, turns in TERMS]
    circuit, orders = Circuit(3).add_gate(TermSequenceBox(terms), [0, 1, 2]), []
    qpare_pass(level=1, reorder=True, on_reorder=orders.extend).apply(circuit)
    assert np.allclose(circuit.get_unitary(), boxes([TERMS[i] for i in orders[0]]).get_unitary())


def test_a_controlled_box_takes_an_ancilla():
    box = QControlBox(Op.create(OpType.Ry, 0.3), 5, [True, False, True, True, False])
    circuit = Circuit(6).add_gate(box, list(range(6)))
    expected = circuit.get_unitary()
    qpare_pass(level=1, ancillas=1).apply(circuit)
    assert circuit.n_2qb_gates() == 20
    # The register anc sorts first, and so is the highest bit.
    assert np.allclose(circuit.get_unitary()[:64, :64], expected)
