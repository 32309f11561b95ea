"""qpare_transform."""

import random

import pennylane as qml
import pytest
from pennylane import numpy as np
from qpare import _server
from qpare._pennylane.export import IR_NAMES
from qpare.pennylane import qpare_transform

WIRES = ["a", 3, 0, "b"]
NAMES = [name for name in IR_NAMES if "Adjoint" not in name]
NAMES += ["Rot", "CRot", "IsingXY", "PSWAP", "SingleExcitation", "DoubleExcitation"]
UNITARY = qml.matrix(qml.prod(qml.CRot(0.1, 0.2, 0.3, [0, 1]), qml.IsingXY(0.4, [0, 1])))


def random_gates(seed, angles, count=24):
    dice = random.Random(seed)
    for _ in range(count):
        kind = getattr(qml, dice.choice([*NAMES, *["Toffoli", "CNOT"] * 4]))
        values = [angles[dice.randrange(len(angles))] for _ in range(kind.num_params)]
        kind(*values, wires=dice.sample(WIRES, kind.num_wires))


def two_qubit_gates(tape):
    gates = {"CNOT", "RX", "RY", "RZ", "GlobalPhase"}
    (tape,), _ = qml.transforms.decompose(tape, gate_set=gates)
    return sum(each.name == "CNOT" for each in tape.operations)


def transformed(operations, **settings):
    (tape,), _ = qpare_transform(qml.tape.QuantumScript(operations), **settings)
    return tape


def each_gate():
    for kind in (getattr(qml, name) for name in NAMES):
        yield kind(*[0.3, 0.5, 0.7][: kind.num_params], wires=WIRES[: kind.num_wires])
    yield from (qml.adjoint(kind(3)) for kind in (qml.S, qml.T, qml.SX))
    yield qml.MultiControlledX(WIRES, control_values=[0, 1, 0])
    yield qml.ctrl(qml.Rot(0.1, 0.2, 0.3, 0), ["b", 3], [1, 0])
    yield qml.ctrl(qml.GlobalPhase(0.3), ["b", 3])
    yield qml.PauliRot(0.3, "XIZY", WIRES)
    yield qml.QFT(WIRES)
    yield qml.QubitUnitary(UNITARY, [3, 0])
    yield qml.pow(qml.IsingXX(0.3, [3, 0]), 2)


@pytest.mark.parametrize("gate", list(each_gate()), ids=lambda gate: gate.name)
def test_each_gate_is_opened_to_its_own_matrix(gate):
    tape = transformed([gate], level=0, basis="cx,u3")
    assert {each.name for each in tape.operations} <= {"CNOT", "U3", "GlobalPhase", "Identity"}
    assert np.allclose(qml.matrix(tape, WIRES), qml.matrix(gate, WIRES), 0, 1e-9)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("trainable", [False, True])
def test_random_circuits_take_fewer_gates_than_from_pennylane(seed, trainable):
    angles = np.array([0.3, -1.1, 2.5], requires_grad=trainable)
    tape = qml.tape.make_qscript(random_gates)(seed, angles)
    result = transformed(tape.operations)
    assert np.allclose(qml.matrix(result, WIRES), qml.matrix(tape, WIRES), 0, 1e-9)
    (theirs,), _ = qml.compile(
        tape, basis_set=["CNOT", "RX", "RY", "RZ", "GlobalPhase"], num_passes=3
    )
    assert two_qubit_gates(result) < two_qubit_gates(theirs)


@pytest.mark.parametrize("method", ["backprop", "parameter-shift", "adjoint"])
@pytest.mark.parametrize("seed", range(2))
def test_gradients_are_equal(method, seed):
    @qml.qnode(qml.device("default.qubit"), diff_method=method)
    def node(angles):
        qml.AngleEmbedding(2 * angles, WIRES[:3])
        random_gates(seed, angles, 14)
        return qml.expval(qml.Z("a") @ qml.X(0) + 0.5 * qml.Y(3))

    angles = np.array([0.3, -1.1, 2.5])
    ours = qpare_transform(node)
    assert np.allclose(ours(angles), node(angles))
    assert np.abs(qml.grad(node)(angles)).max() > 0.01
    assert np.allclose(qml.grad(ours)(angles), qml.grad(node)(angles))


def test_training_compiles_once_and_a_zero_angle_keeps_its_gradient(monkeypatch):
    @qpare_transform
    @qml.qnode(qml.device("default.qubit"))
    def node(angle):
        qml.RY(0.4, 0)
        qml.RY(angle, 0)
        return qml.expval(qml.Z(0))

    node(np.array(1.0))
    monkeypatch.setattr(_server, "call", None)
    assert np.allclose(qml.grad(node)(np.array(0.0)), -np.sin(0.4))


def test_batches_preparations_and_the_order_of_wires_survive():
    @qml.qnode(qml.device("default.qubit"))
    def node(angles):
        qml.StatePrep([0.6, 0.8], "b")
        qml.CNOT([0, "a"])
        qml.CNOT([0, "a"])
        qml.CRZ(angles, ["b", 3])
        qml.RZ(angles, "b")
        qml.RX(angles, "a")
        return qml.state()

    angles = np.array([0.3, 0.4], requires_grad=False)
    assert np.allclose(qpare_transform(node)(angles), node(angles))


def test_measurements_midway_conditions_and_noise_stay():
    @qml.qnode(qml.device("default.mixed"), diff_method="parameter-shift")
    def node(angle):
        qml.RY(angle, 0)
        qml.T(1)
        outcome = qml.measure(0)
        qml.cond(outcome, qml.RX)(angle, 1)
        qml.BitFlip(0.1, 1)
        qml.Barrier()
        qml.adjoint(qml.T(1))
        return qml.probs([0, 1])

    angle = np.array(0.7)
    assert np.allclose(qpare_transform(node)(angle), node(angle))
    assert np.allclose(qml.jacobian(qpare_transform(node))(angle), qml.jacobian(node)(angle))


def test_routing_is_refused():
    with pytest.raises(TypeError, match="does not route"):
        transformed([qml.X(0)], coupling="line:2", route=True)
