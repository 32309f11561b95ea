"""QpareTransformer."""

import cirq
import networkx
import numpy as np
import pytest
import sympy
from qpare import QpareError
from qpare.cirq import QpareTransformer

Q = cirq.LineQubit.range(5)
A, B = sympy.symbols("a b")


class Opaque(cirq.testing.TwoQubitGate):
    def _unitary_(self):
        return cirq.testing.random_unitary(4, random_state=1)


def powers(exponent):
    kinds = "X Y Z H CX CZ Swap ISwap XX YY ZZ CCX CCZ"
    return [getattr(cirq, f"{kind}PowGate")(exponent=exponent) for kind in kinds.split()]


GATES = [
    *powers(1),
    *powers(0.5),
    *powers(-0.3),
    cirq.rx(0.4),
    cirq.ms(0.4),
    cirq.CZPowGate(exponent=1, global_shift=0.2),
    cirq.CSWAP,
    cirq.PhasedXPowGate(exponent=0.3, phase_exponent=0.2),
    cirq.PhasedXZGate(x_exponent=0.1, z_exponent=1.2, axis_phase_exponent=-0.4),
    cirq.FSimGate(0.3, 0.8),
    cirq.PhasedFSimGate(0.1, 0.2, 0.3, 0.4, 0.5),
    cirq.givens(0.3),
    cirq.X.controlled(3, [0, 1, 0]),
    cirq.ry(0.3).controlled(2, cirq.SumOfProducts([(0, 1), (1, 0)])),
    cirq.FSimGate(0.3, 0.8).controlled(),
    cirq.QuantumFourierTransformGate(3),
    cirq.DiagonalGate([0.1, 0.2, 0.3, 0.5]),
    cirq.DensePauliString("XYZ", coefficient=1j),
    cirq.MatrixGate(cirq.testing.random_unitary(2, random_state=1)),
    cirq.MatrixGate(cirq.testing.random_unitary(8, random_state=1)),
    Opaque(),
]


def assert_same_unitary(result, circuit, qubits=Q):
    assert np.allclose(result.unitary(qubits, qubits), circuit.unitary(qubits, qubits), 0, 1e-9)


def two_qubit_gates(circuit):
    assert all(len(each.qubits) <= 2 for each in circuit.all_operations())
    return sum(len(each.qubits) == 2 for each in circuit.all_operations())


def random_circuit(seed):
    domain = {gate: cirq.num_qubits(gate) for gate in [*GATES[:13], cirq.T, cirq.CZ**0.3]}
    return cirq.testing.random_circuit(Q, 12, 0.9, domain, random_state=seed)


@pytest.mark.parametrize("gate", GATES, ids=lambda gate: type(gate).__name__)
def test_each_gate_is_opened_to_its_own_matrix(gate):
    circuit = cirq.Circuit(gate.on(*Q[: cirq.num_qubits(gate)][::-1]))
    result = QpareTransformer(level=0, basis="cx,u3")(circuit)
    kinds = (cirq.CXPowGate, cirq.PhasedXZGate, cirq.GlobalPhaseGate)
    assert all(isinstance(each.gate, kinds) for each in result.all_operations())
    assert_same_unitary(result, circuit)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("gateset", [cirq.CZTargetGateset(), cirq.SqrtIswapTargetGateset()])
def test_random_circuits_take_fewer_gates_than_from_cirq(seed, gateset):
    circuit = random_circuit(seed)
    result = QpareTransformer(gateset=gateset)(circuit)
    assert gateset.validate(result)
    assert_same_unitary(result, circuit)
    theirs = cirq.optimize_for_target_gateset(circuit, gateset=gateset, max_num_passes=None)
    assert two_qubit_gates(result) < two_qubit_gates(theirs)


@pytest.mark.parametrize("basis", [None, "r,rz,cp", "rx,ry,rxx", "h,rz,iswap", "sx,rz,cy"])
def test_every_gate_that_comes_back_keeps_the_phase(basis):
    circuit = random_circuit(7)
    assert_same_unitary(QpareTransformer(level=1, basis=basis)(circuit.freeze()), circuit)


def test_symbols_merge():
    circuit = cirq.Circuit(
        cirq.ZZ(*Q[:2]) ** (2 * A + 0.5), cirq.CZ(*Q[:2]) ** (A * B), cirq.rx(B).on(Q[2])
    )
    circuit.append([cirq.ISWAP(*Q[3:]) ** A, cirq.ISWAP(*Q[3:]) ** -A])
    result = QpareTransformer(basis="cz,rz,rx")(circuit)
    assert two_qubit_gates(result) == 2
    values = {"a": 0.3, "b": -1.7}
    assert_same_unitary(*(cirq.resolve_parameters(each, values) for each in (result, circuit)))


def test_what_is_no_gate_or_is_tagged_to_be_ignored_stays():
    fences = [
        cirq.X(Q[0]).with_tags("mine"),
        cirq.depolarize(0.1).on(Q[0]),
        cirq.measure(Q[0], key="m"),
        cirq.X(Q[0]).with_classical_controls("m"),
        cirq.wait(Q[0], nanos=5),
        cirq.reset(Q[0]),
    ]
    circuit = cirq.Circuit([cirq.H(Q[0]), fence] for fence in fences)
    circuit.append([cirq.H(Q[1]).with_tags("other"), cirq.H(Q[1])])
    result = QpareTransformer()(circuit, context=cirq.TransformerContext(tags_to_ignore=("mine",)))
    assert list(result.all_operations()) == [x for each in fences for x in (cirq.H(Q[0]), each)]


class GridDevice(cirq.Device):
    def __init__(self, gateset):
        pairs = networkx.grid_2d_graph(2, 3).edges
        pairs = [(cirq.GridQubit(*a), cirq.GridQubit(*b)) for a, b in pairs]
        self._metadata = cirq.GridDeviceMetadata(pairs, gateset)

    @property
    def metadata(self):
        return self._metadata


def test_a_device_gets_its_pairs_and_gates_and_the_layout_is_told():
    gateset = cirq.Gateset(cirq.CZ, cirq.PhasedXPowGate, cirq.ZPowGate, cirq.MeasurementGate)
    device, circuit = GridDevice(gateset), random_circuit(1)
    result, initial, final = QpareTransformer(device, level=1).compile(circuit)
    assert gateset.validate(result)
    pairs = {frozenset(each.qubits) for each in result.all_operations() if len(each.qubits) > 1}
    assert pairs <= device.metadata.qubit_pairs

    def order(places):
        return [*(places[qubit] for qubit in Q), *(device.metadata.qubit_set - {*places.values()})]

    state = cirq.testing.random_superposition(32, random_state=1)
    nodes = order(initial)
    after = result.unitary(nodes, nodes) @ np.kron(state, [1, 0])
    after = after.reshape([2] * 6).transpose([nodes.index(node) for node in order(final)])
    expected = np.kron(circuit.unitary(Q, Q) @ state, [1, 0])
    assert cirq.allclose_up_to_global_phase(after.flatten(), expected)


@pytest.mark.parametrize("measured", [False, True])
def test_measurements_and_conditions_follow_their_qubits(measured):
    circuit = cirq.Circuit(cirq.X(Q[0]), cirq.CNOT(Q[0], Q[4]), cirq.measure(Q[4], key="first"))
    circuit.append([cirq.CCX(Q[0], Q[4], Q[2]).with_classical_controls("first"), cirq.SWAP(*Q[:2])])
    circuit.append(cirq.measure(*Q, key="all", invert_mask=(True,)))
    line = networkx.path_graph(cirq.LineQubit.range(10, 16))
    result = QpareTransformer(line, measured=measured)(circuit)
    assert result.all_qubits() <= set(line)
    assert list(result.all_operations())[-1].gate == list(circuit.all_operations())[-1].gate
    outcomes = cirq.Simulator().run(result, repetitions=5).measurements
    assert outcomes["all"].tolist() == [[1, 1, 1, 0, 1]] * 5


def test_a_circuit_that_fits_stays_and_one_too_wide_is_refused():
    transformer = QpareTransformer(networkx.path_graph(Q[:3]))
    circuit = cirq.Circuit(cirq.CZ(Q[2], Q[1]), cirq.SWAP(Q[1], Q[2]))
    result, initial, final = transformer.compile(circuit)
    assert initial == final == {Q[1]: Q[1], Q[2]: Q[2]}
    assert_same_unitary(result, circuit)
    with pytest.raises(QpareError, match="5 qubits"):
        transformer(random_circuit(1))
