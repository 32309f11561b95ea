from collections import Counter

import pytest
import qpare
import qpare.pytket
from qiskit import QuantumCircuit, qasm2
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit_aer import AerSimulator
from qpare.qiskit import transpile

SETTINGS = {"objective": "t", "feed_forward": True, "verify": True}


def ladder():
    circuit = QuantumCircuit(5)
    circuit.ccx(0, 1, 4)
    circuit.ccx(2, 4, 3)
    circuit.ccx(0, 1, 4)
    return circuit


def rotations(count):
    circuit = QuantumCircuit(count)
    circuit.rz(0.7, range(count))
    return circuit


def outcomes(source, result):
    """Runs the result on a generic state and undoes the source: the qubits, then the added bits."""
    start = QuantumCircuit(source.num_qubits)
    for qubit in range(source.num_qubits):
        start.u(0.9 + 0.3 * qubit, 0.2 * qubit, 0, qubit)
    own = range(source.num_qubits)
    test = result.compose(start, own, front=True).compose(start.compose(source).inverse(), own)
    test.measure_all()
    counts = AerSimulator(seed_simulator=1).run(test, shots=1000).result().get_counts()
    return Counter({tuple(key.split(" ", 1)): shots for key, shots in counts.items()})


def assert_undone(source, result):
    found = outcomes(source, result)
    assert {qubits for qubits, _ in found} == {"0" * result.num_qubits}
    assert len(found) > 1


@pytest.mark.parametrize(
    ("source", "settings"),
    [
        (ladder(), {"ancillas": 2}),
        (ladder(), {"ancillas": 3, "passes": "fold,hadamard-gadgets"}),
        (rotations(4), {"ancillas": 3}),
        (rotations(1), {"ancillas": 1, "approximate": 1e-4}),
    ],
)
def test_aer_agrees_with_the_text_for_every_outcome(source, settings):
    text = qpare.optimize(qasm2.dumps(source), **SETTINGS, **settings)
    assert_undone(source, qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS))


@pytest.mark.parametrize("basis", [None, ["cx", "h", "s", "sdg", "t", "tdg", "x", "z", "if_else"]])
def test_transpile_writes_qiskits_control_flow(basis):
    result = transpile(ladder(), basis_gates=basis, ancillas=2, **SETTINGS)
    counts = result.count_ops()
    assert (counts["t"] + counts["tdg"], counts["if_else"]) == (8, 2)
    assert_undone(ladder(), result)


def test_the_circuits_own_bits_come_first_and_keep_their_values():
    source = QuantumCircuit(5)
    source.x([0, 1, 2])
    source.barrier()
    source.compose(ladder(), inplace=True)
    source.measure_all()
    backend = GenericBackendV2(7, control_flow=True, coupling_map=[[i, i + 1] for i in range(6)])
    result = transpile(source, backend, ancillas=2, qubits_initially_zero=False, **SETTINGS)
    assert [register.name for register in result.cregs] == ["meas", "qpare_m0", "qpare_m1"]
    counts = AerSimulator(seed_simulator=1).run(result, shots=50).result().get_counts()
    assert {key.split()[-1] for key in counts} == {"01111"}


def test_the_other_toolkits_refuse_it():
    with pytest.raises(TypeError, match="feed_forward"):
        qpare.pytket.qpare_pass(feed_forward=True)
