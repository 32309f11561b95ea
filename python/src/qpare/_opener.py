"""Carries a list of a toolkit's operations into the IR, for toolkits that have no control flow."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from qpare import _ir


class Opener(ABC):
    """One circuit's way in. A gate that the IR lacks travels as a call, and the rest by number."""

    def __init__(self) -> None:
        self.originals: list[Any] = []

    @abstractmethod
    def qubits_of(self, operation: Any) -> Sequence[Hashable]: ...

    @abstractmethod
    def stays(self, operation: Any) -> bool:
        """Returns whether the operation is no gate, or one that must not be looked into."""

    @abstractmethod
    def known(self, operation: Any) -> _ir.Block | None:
        """Returns the operation in the IR's own gates, with its phase, if a table has it."""

    @abstractmethod
    def controlled(self, operation: Any) -> tuple[Sequence[int], Any] | None:
        """Returns the values of the controls, which are the first qubits, and what they control."""

    @abstractmethod
    def parts(self, operation: Any) -> Sequence[Any] | None:
        """Returns the toolkit's own decomposition, with the phase, if there is one."""

    def joins(self, operation: Any) -> bool:
        """Returns whether a router must couple the qubits of an operation that stays."""
        return len(self.qubits_of(operation)) > 1

    def remember(self, operation: Any) -> int:
        self.originals.append(operation)
        return len(self.originals) - 1

    def block(self, operations: Iterable[Any], qubits: Sequence[Hashable]) -> _ir.Block:
        wire_of: Mapping[Hashable, int] = {qubit: wire for wire, qubit in enumerate(qubits)}
        steps, phases = [], []
        for operation in operations:
            wires = [wire_of[qubit] for qubit in self.qubits_of(operation)]
            gate = None if self.stays(operation) else self.gate(operation)
            if gate is None:
                steps.append(_ir.kept(self.remember(operation), wires, self.joins(operation)))
                continue
            phases.append(gate.phase)
            steps += [step._replace(wires=[wires[i] for i in step.wires]) for step in gate.steps]
        return _ir.Block(len(qubits), _ir.total(phases), steps)

    def gate(self, operation: Any) -> _ir.Block | None:
        """Returns at most one step, on the operation's own qubits."""
        qubits = self.qubits_of(operation)
        modifiers, body = [], self.known(operation)
        if body is not None and len(body.steps) <= 1:
            return body
        if body is None and (found := self.controlled(operation)):
            modifiers = _ir.controls(found[0])
            body = self.gates_only([found[1]], qubits[len(found[0]) :])
        elif body is None and (parts := self.parts(operation)) is not None:
            body = self.gates_only(parts, qubits)
        if body is None:
            return None
        call = _ir.call(self.remember(operation), modifiers, body, range(len(qubits)))
        return _ir.Block(len(qubits), 0.0, [call])

    def gates_only(self, parts: Sequence[Any], qubits: Sequence[Hashable]) -> _ir.Block | None:
        # A decomposition may borrow qubits of which the operation says nothing.
        if not all(set(self.qubits_of(part)) <= set(qubits) for part in parts):
            return None
        body = self.block(parts, qubits)
        return None if any(step.kind == "verbatim" for step in body.steps) else body
