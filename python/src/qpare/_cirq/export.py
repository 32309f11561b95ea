"""Carries Cirq's operations into the IR. Exponents are in half-turns, and so are the symbols."""

import math
from collections.abc import Collection, Hashable, Sequence
from typing import Any

import cirq
import numpy as np
import sympy

from qpare import _ir
from qpare._opener import Opener

# Each with an exponent of 1.
FIXED = {cirq.XPowGate: "x", cirq.YPowGate: "y", cirq.ZPowGate: "z", cirq.HPowGate: "h"}
FIXED |= {cirq.CXPowGate: "cx", cirq.CZPowGate: "cz", cirq.SwapPowGate: "swap"}
FIXED |= {cirq.ISwapPowGate: "iswap", cirq.CCXPowGate: "ccx", cirq.CCZPowGate: "ccz"}
# Each power is the rotation, with a phase of half its angle.
ROTATIONS = {cirq.XPowGate: "rx", cirq.YPowGate: "ry", cirq.ZPowGate: "rz"}
ROTATIONS |= {cirq.XXPowGate: "rxx", cirq.YYPowGate: "ryy", cirq.ZZPowGate: "rzz"}
# A decomposition may lose the phase, or round. Up to this width it is checked against the matrix.
WIDEST_CHECKED = 4
TOLERANCE = 1e-10


class Export(Opener):
    def __init__(self, ignored_tags: Collection[Hashable], keep: Collection[str]) -> None:
        super().__init__()
        self.ignored_tags, self.keep = set(ignored_tags), keep
        self.symbols: dict[sympy.Expr, int] = {}

    def qubits_of(self, operation: cirq.Operation) -> Sequence[cirq.Qid]:
        return list(operation.qubits)

    def joins(self, operation: cirq.Operation) -> bool:
        separate = isinstance(operation.gate, cirq.MeasurementGate | cirq.WaitGate)
        return len(operation.qubits) > 1 and not separate

    def stays(self, operation: cirq.Operation) -> bool:
        return (
            not self.ignored_tags.isdisjoint(operation.tags)
            or (bool(self.keep) and str(operation.gate) in self.keep)
            or any(qubit.dimension != 2 for qubit in operation.qubits)
            or isinstance(operation.gate, cirq.WaitGate)
            or bool(cirq.control_keys(operation))
            or cirq.is_measurement(operation)
        )

    def known(self, operation: cirq.Operation) -> _ir.Block | None:
        gate, width = operation.gate, len(operation.qubits)
        if isinstance(gate, cirq.GlobalPhaseGate) and not cirq.is_parameterized(gate):
            return _ir.Block(0, float(np.angle(complex(gate.coefficient))), [])
        if isinstance(gate, cirq.IdentityGate):
            return _ir.Block(width, 0.0, [])
        if isinstance(gate, cirq.CSwapGate):
            return _ir.alone("cswap", (), 3)
        kind = next((kind for kind in type(gate).__mro__ if kind in FIXED | ROTATIONS), None)
        if kind is None or operation.tags:
            return None
        angle = self.angle(gate.exponent)
        block = _ir.alone(FIXED[kind], (), width) if kind in FIXED and angle == math.pi else None
        block = block or power(kind, angle, width)
        shift = _ir.scaled(angle, gate.global_shift)
        return block and block._replace(phase=_ir.total([block.phase, shift]))

    def controlled(self, operation: cirq.Operation) -> tuple[Sequence[int], Any] | None:
        gate = operation.gate
        if operation.tags:
            return None
        if isinstance(gate, cirq.CCXPowGate | cirq.CCZPowGate) and not gate.global_shift:
            pauli = cirq.X if isinstance(gate, cirq.CCXPowGate) else cirq.Z
            return (1, 1), (pauli**gate.exponent).on(operation.qubits[2])
        if isinstance(operation, cirq.ControlledOperation):
            values, base = operation.control_values, operation.sub_operation
        elif isinstance(gate, cirq.ControlledGate):
            values = gate.control_values
            base = gate.sub_gate.on(*operation.qubits[gate.num_controls() :])
        else:
            return None
        states = list(values.expand())
        # A control turns a lost phase into an error.
        sure = is_checkable(base) or self.known(base) is not None
        return (states[0], base) if len(states) == 1 and sure else None

    def parts(self, operation: cirq.Operation) -> Sequence[cirq.Operation] | None:
        if operation.tags:
            return [operation.untagged]
        gate = operation.gate
        if (
            isinstance(gate, cirq.ControlledGate)
            and len(states := [*gate.control_values.expand()]) > 1
        ):
            each = (cirq.ControlledGate(gate.sub_gate, control_values=state) for state in states)
            return [controlled.on(*operation.qubits) for controlled in each]
        parts: Sequence[cirq.Operation] | None = cirq.decompose_once(operation, None)
        if not is_checkable(operation):
            return parts
        qubits, matrix = operation.qubits, cirq.unitary(operation)
        parts = None if parts is None else with_phase(parts, qubits, matrix)
        if parts is None and 0 < len(qubits) < 3:
            return with_phase(synthesized(qubits, matrix), qubits, matrix)
        return parts

    def angle(self, exponent: Any) -> _ir.Angle:
        if not cirq.is_parameterized(exponent):
            return math.pi * float(exponent)
        constant, rest = exponent.as_coeff_Add()
        terms = sorted(rest.as_coefficients_dict().items(), key=str)
        numbers = [self.symbols.setdefault(term, len(self.symbols)) for term, _ in terms]
        factors = [(number, float(term[1])) for number, term in zip(numbers, terms, strict=True)]
        return _ir.Linear(math.pi * float(constant), factors)


def power(kind: type, angle: _ir.Angle, width: int) -> _ir.Block | None:
    if kind in ROTATIONS:
        return _ir.alone(ROTATIONS[kind], [angle], width)._replace(phase=_ir.scaled(angle, 0.5))
    if kind is cirq.CZPowGate:
        return _ir.alone("cp", [angle], 2)
    if kind is cirq.ISwapPowGate and angle == math.pi / 2:
        return _ir.alone("sqrt_iswap", (), 2)
    if kind is cirq.ISwapPowGate:
        steps = [_ir.Step(name, [_ir.scaled(angle, -0.5)], (0, 1)) for name in ("rxx", "ryy")]
        return _ir.Block(2, 0.0, steps)
    return None


def is_checkable(operation: cirq.Operation) -> bool:
    return len(operation.qubits) <= WIDEST_CHECKED and bool(cirq.has_unitary(operation))


def synthesized(qubits: Sequence[cirq.Qid], matrix: np.ndarray) -> list[cirq.Operation]:
    if len(qubits) == 1:
        first, tilt, second = cirq.deconstruct_single_qubit_matrix_into_angles(matrix)
        return [gate.on(*qubits) for gate in (cirq.rz(first), cirq.ry(tilt), cirq.rz(second))]
    return list(cirq.flatten_to_ops(cirq.kak_decomposition(matrix)._decompose_(qubits)))


def with_phase(
    parts: Sequence[cirq.Operation], qubits: Sequence[cirq.Qid], matrix: np.ndarray
) -> list[cirq.Operation] | None:
    """Returns the parts with the phase that makes them the matrix, or None if none does."""
    circuit = cirq.Circuit(parts)
    if not (circuit.all_qubits() <= set(qubits) and cirq.has_unitary(circuit)):
        return None
    product = circuit.unitary(qubits, qubits)
    phase = np.exp(1j * np.angle(np.vdot(product, matrix)))
    near = np.allclose(phase * product, matrix, rtol=0, atol=TOLERANCE)
    return [*parts, cirq.global_phase_operation(phase)] if near else None


def last_measurements(operations: Sequence[cirq.Operation]) -> set[int]:
    """Returns the places of the measurements that can be moved to the end."""
    places: set[int] = set()
    used_later: set[Any] = set()
    for place, operation in reversed(list(enumerate(operations))):
        keys = cirq.measurement_key_objs(operation) | cirq.control_keys(operation)
        measures = isinstance(operation.gate, cirq.MeasurementGate)
        if measures and used_later.isdisjoint([*operation.qubits, *keys]):
            places.add(place)
            keys = frozenset()
        used_later.update(operation.qubits, keys)
    return places
