"""Makes the two-qubit gates that qpare writes out of any gate that entangles."""

import math
from typing import Any

import numpy as np
from qiskit.circuit import Gate, QuantumCircuit
from qiskit.circuit.library import CXGate, XGate, YGate, ZGate
from qiskit.quantum_info import Operator

from qpare._qiskit.export import STANDARD, alone
from qpare._qiskit.unitaries import strengths, weyl, with_phase_of

ROUNDING = 1e-11
QUARTER = math.pi / 4


def are_alike(first: Any, second: Any) -> bool:
    """Returns whether two matrices differ only by one-qubit gates."""
    return bool(np.allclose(strengths(weyl(first)), strengths(weyl(second)), 0, ROUNDING))


def dressed(inner: QuantumCircuit, wanted: Any) -> QuantumCircuit:
    """Returns a circuit between the one-qubit gates that make it a matrix which it is like."""
    have, want = weyl(Operator(inner).data), weyl(wanted)
    circuit = QuantumCircuit(2)
    circuit.unitary(have.K2r.conj().T @ want.K2r, 0)
    circuit.unitary(have.K2l.conj().T @ want.K2l, 1)
    circuit.compose(inner, inplace=True)
    circuit.unitary(want.K1r @ have.K1r.conj().T, 0)
    circuit.unitary(want.K1l @ have.K1l.conj().T, 1)
    with_phase_of(wanted, circuit)
    if not np.allclose(Operator(circuit).data, wanted, 0, 100 * ROUNDING):
        raise ArithmeticError("two gates that seemed alike are not")
    return circuit


def bare(inner: QuantumCircuit) -> QuantumCircuit:
    """Returns a circuit between the one-qubit gates that leave exp(i(a XX + b YY + c ZZ))."""
    parts = weyl(Operator(inner).data)
    circuit = QuantumCircuit(2)
    circuit.unitary(parts.K2r.conj().T, 0)
    circuit.unitary(parts.K2l.conj().T, 1)
    circuit.compose(inner, inplace=True)
    circuit.unitary(parts.K1r.conj().T, 0)
    circuit.unitary(parts.K1l.conj().T, 1)
    return circuit


def copies_for_cnot(matrix: Any) -> float:
    """Returns how often `cnot_from` uses a gate, which is infinity if it does not entangle."""
    a, b, c = strengths(weyl(matrix))
    if b < ROUNDING:
        return rounds(a)
    if a > QUARTER - ROUNDING and abs(c) < ROUNDING:
        return 2
    return 2 * min(rounds(doubled(each)) for each in (a, b, c))


def doubled(strength: float) -> float:
    return abs(math.remainder(2 * strength, 2 * QUARTER))


def rounds(strength: float) -> float:
    return math.inf if strength < 1e-6 else math.ceil(QUARTER / strength - ROUNDING)


def cnot_from(gate: Gate) -> QuantumCircuit:
    """Returns `cx 0 1` in one-qubit gates and this gate, which acts on 0 and 1 in that order."""
    if gate.name in ("cx", "cz", "ecr") and gate.base_class is STANDARD[gate.name].base_class:
        return with_cliffords(gate)
    unit = alone(gate)
    a, b, c = strengths(weyl(Operator(gate).data))
    if b >= ROUNDING:
        once, unit = bare(unit), bare(unit)
        if a > QUARTER - ROUNDING and abs(c) < ROUNDING:
            # Z on one qubit turns the second gate into the inverse of the first. Between the two,
            # Y on a qubit commutes with YY, and XX makes a Pauli on both qubits of it.
            unit.ry(math.pi / 2, 0)
            unit.z(0)
        else:
            # A Pauli between two gates cancels the other two axes, and doubles its own.
            axes = zip((a, b, c), (XGate(), YGate(), ZGate()), strict=True)
            unit.append(max(axes, key=lambda axis: doubled(axis[0]))[1], [0])
        unit.compose(once, inplace=True)
    return dressed(repeated(bare(unit)), Operator(CXGate()).data)


def repeated(unit: QuantumCircuit) -> QuantumCircuit:
    """Adds up rotations about XX, with the last one tilted so that the sum is a CNOT's."""
    strength = weyl(Operator(unit).data).a
    count = int(rounds(strength))
    circuit = QuantumCircuit(2)
    for _ in range(count - 1):
        circuit.compose(unit, inplace=True)
    if count * strength > QUARTER + ROUNDING:
        cotangents = 1 / (math.tan(2 * (count - 1) * strength) * math.tan(2 * strength))
        circuit.ry(math.acos(min(1.0, cotangents)), 0)
    return circuit.compose(unit)


def with_cliffords(gate: Gate) -> QuantumCircuit:
    """The usual gates need only Clifford gates, which cost fewer pulses than any others."""
    circuit = QuantumCircuit(2)
    if gate.name == "cz":
        circuit.h(1)
    elif gate.name == "ecr":
        circuit.sdg(0)
        circuit.sxdg(1)
    circuit.append(gate, [0, 1])
    if gate.name == "cz":
        circuit.h(1)
    elif gate.name == "ecr":
        circuit.x(0)
        circuit.global_phase = QUARTER
    return circuit
