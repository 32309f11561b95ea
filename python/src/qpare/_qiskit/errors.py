"""Errors that a script may catch as qpare's or as Qiskit's."""

from qiskit.transpiler.exceptions import CircuitTooWideForTarget, TranspilerError

from qpare._errors import QpareError


class Refusal(QpareError, TranspilerError):  # type: ignore[misc]
    """A circuit or an argument that cannot be compiled."""

    def __str__(self) -> str:
        return str(self.args[0])


class TooWide(Refusal, CircuitTooWideForTarget):  # type: ignore[misc]
    """A circuit with more qubits than the device."""
