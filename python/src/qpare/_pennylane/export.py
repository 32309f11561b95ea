"""Carries PennyLane's operations into the IR. Each trainable angle travels as a symbol."""

from collections.abc import Collection, Hashable, Sequence
from typing import Any

import pennylane as qml

from qpare import _ir
from qpare._opener import Opener

IR_NAMES = {"PauliX": "x", "PauliY": "y", "PauliZ": "z", "Hadamard": "h", "S": "s", "T": "t"}
IR_NAMES |= {"Adjoint(S)": "sdg", "Adjoint(T)": "tdg", "SX": "sx", "Adjoint(SX)": "sxdg"}
IR_NAMES |= {"U1": "p", "PhaseShift": "p", "CNOT": "cx", "ControlledPhaseShift": "cp"}
IR_NAMES |= {"IsingXX": "rxx", "IsingYY": "ryy", "IsingZZ": "rzz", "SISWAP": "sqrt_iswap"}
IR_NAMES |= {"Toffoli": "ccx"}
SHARED = "RX RY RZ U2 U3 CY CZ CH CRX CRY CRZ SWAP ISWAP ECR CCZ CSWAP"
IR_NAMES |= {name: name.lower() for name in SHARED.split()}
# The decomposition of each depends on the numbers in a matrix.
BY_MATRIX = (
    "QubitUnitary",
    "ControlledQubitUnitary",
    "DiagonalQubitUnitary",
    "SpecialUnitary",
    "BlockEncode",
)
NOT_GATES = (
    qml.operation.StatePrepBase,
    qml.operation.Channel,
    qml.ops.Conditional,
    qml.Barrier,
    qml.WireCut,
    qml.Snapshot,
)


class Export(Opener):
    def __init__(self, wires: Sequence[Hashable], keep: Collection[str]) -> None:
        super().__init__()
        self.wires, self.keep = wires, keep
        self.symbols: list[Any] = []

    def qubits_of(self, operation: Any) -> Sequence[Hashable]:
        if isinstance(operation, qml.Snapshot | qml.Barrier) and not operation.wires:
            return self.wires
        if isinstance(operation, qml.ops.Controlled):
            return [*operation.control_wires, *operation.base.wires]
        return list(operation.wires)

    def joins(self, operation: Any) -> bool:
        return False

    def stays(self, operation: Any) -> bool:
        if isinstance(operation, NOT_GATES) or operation.name in self.keep:
            return True
        return operation.name in BY_MATRIX and any(map(is_symbolic, operation.data))

    def known(self, operation: Any) -> _ir.Block | None:
        width = len(operation.wires)
        if operation.name == "Identity":
            return _ir.Block(width, 0.0, [])
        if operation.name == "GlobalPhase":
            return _ir.Block(width, _ir.scaled(self.angle(operation.data[0]), -1), [])
        if operation.name not in IR_NAMES:
            return None
        return _ir.alone(IR_NAMES[operation.name], list(map(self.angle, operation.data)), width)

    def controlled(self, operation: Any) -> tuple[Sequence[int], Any] | None:
        if not isinstance(operation, qml.ops.Controlled):
            return None
        return [int(value) for value in operation.control_values], operation.base

    def parts(self, operation: Any) -> Sequence[Any] | None:
        if not operation.has_decomposition:
            return None
        with qml.QueuingManager.stop_recording():
            return list(operation.decomposition())

    def angle(self, value: Any) -> _ir.Angle:
        """Equal values get a symbol each, so that the result does not depend on the values."""
        if not is_symbolic(value) and qml.math.ndim(value) == 0:
            return float(value)
        self.symbols.append(value)
        return _ir.Linear(0.0, [(len(self.symbols) - 1, 1.0)])


def is_symbolic(value: Any) -> bool:
    """JAX and its like decide only later what to differentiate, so all their tensors count."""
    interface = qml.math.get_interface(value)
    return interface != "numpy" and (interface != "autograd" or bool(qml.math.requires_grad(value)))
