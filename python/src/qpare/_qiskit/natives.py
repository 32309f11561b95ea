"""The gates of a Target, each with its places, its fixed angles and its bounds."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from qiskit.circuit import Gate, Parameter, ParameterExpression, QuantumCircuit
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import Operator
from qiskit.transpiler import Target

from qpare._qiskit.export import IR_NAMES, STANDARD

USUAL_NAMES = {"u": "u3", "u1": "p", "cu1": "cp"}
# The angles at which a rotation is a gate that has a use of its own.
SPECIAL_ANGLES = [sign * math.pi / part for part in (2, 1, 4) for sign in (1, -1)]
PROBES = 1024


class Native:
    """One gate of a target."""

    def __init__(self, target: Target, name: str) -> None:
        self.target, self.name = target, name
        self.operation: Gate = target.operation_from_name(name)
        self.properties = target[name]
        self.everywhere = None in self.properties
        self.bounded: bool = target.gate_has_angle_bounds(name)
        self.free = [isinstance(angle, Parameter) for angle in self.operation.params]

    @cached_property
    def kind(self) -> str | None:
        """Which of Qiskit's standard gates this is, if it is one with all its angles free."""
        usual = STANDARD.get(self.operation.name)
        standard = usual is not None and usual.base_class is self.operation.base_class
        return self.operation.name if standard and all(self.free) else None

    @property
    def ir_name(self) -> str | None:
        return USUAL_NAMES.get(self.kind, self.kind) if self.kind in IR_NAMES else None

    def is_on(self, qubits: tuple[int, ...]) -> bool:
        return self.everywhere or qubits in self.properties

    def error_on(self, qubits: tuple[int, ...]) -> float:
        return getattr(self.properties.get(qubits), "error", None) or 0.0

    def takes(self, angles: Sequence[Any]) -> bool:
        """A symbol is within no bounds, since it may be given any value."""
        if not self.bounded:
            return True
        if any(isinstance(angle, ParameterExpression) and angle.parameters for angle in angles):
            return False
        return bool(self.target.supported_angle_bound(self.name, [float(each) for each in angles]))

    def gate(self, angles: Sequence[Any]) -> Gate:
        """Returns the gate with these angles, under the name that the target has for it."""
        gate = self.operation
        if any(self.free):
            circuit = QuantumCircuit(gate.num_qubits)
            circuit.append(gate, circuit.qubits)
            pairs = zip(gate.params, angles, self.free, strict=True)
            values = {parameter: angle for parameter, angle, free in pairs if free}
            gate = circuit.assign_parameters(values).data[0].operation
        if gate.name == self.name:
            return gate
        renamed = Gate(self.name, gate.num_qubits, list(gate.params))
        renamed.definition = QuantumCircuit(gate.num_qubits)
        renamed.definition.append(gate, renamed.definition.qubits)
        return renamed

    def fixed_forms(self) -> Iterator[tuple[Gate, Any]]:
        """Lists the gate at angles that may be of use, each time with its matrix."""
        own = self.operation.params
        zeros = [0.0 if free else angle for angle, free in zip(own, self.free, strict=True)]
        choices = [] if any(self.free) else [zeros]
        values = SPECIAL_ANGLES + [self.farthest(sign) for sign in (1, -1) if self.bounded]
        for place in (place for place, free in enumerate(self.free) if free):
            choices += [[*zeros[:place], value, *zeros[place + 1 :]] for value in values]
        for angles in filter(self.takes, choices):
            try:
                gate = self.gate(angles)
                yield gate, Operator(gate).data
            except (QiskitError, TypeError):
                return

    def farthest(self, sign: int) -> float:
        """Returns the allowed angle nearest to plus or minus pi, or 0 if none is found.

        A Target only says whether an angle is within its bounds.
        """

        def takes(size: float) -> bool:
            return self.takes([sign * size] * len(self.free))

        step = math.pi / PROBES
        sizes = [step * count for count in range(PROBES, 0, -1)] + [step / 2**k for k in range(9)]
        low = next(filter(takes, sizes), 0.0)
        high = low + step
        for _ in range(60 if 0 < low < math.pi else 0):
            middle = (low + high) / 2
            low, high = (middle, high) if takes(middle) else (low, middle)
        # The test of a bound forgives rounding, which the bound itself had better not hold.
        tidy = (math.pi / round(math.pi / low), round(low, 8)) if low else ()
        near = (each for each in tidy if abs(each - low) < 1e-9 and takes(each))
        return sign * next(near, max(0.0, low - 1e-9))


def natives_of(target: Target, width: int) -> list[Native]:
    operations = {name: target.operation_from_name(name) for name in sorted(target.operation_names)}
    return [
        Native(target, name)
        for name, operation in operations.items()
        if isinstance(operation, Gate) and operation.num_qubits == width and target[name]
    ]
