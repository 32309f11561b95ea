"""Carries a Qiskit circuit to the IR's text and back. What qpare does not know stays here."""

from typing import Any

from qiskit.circuit import CircuitInstruction, ParameterExpression, QuantumCircuit
from qiskit.circuit.library import get_standard_gate_name_mapping

from qpare import _ir

GATES = get_standard_gate_name_mapping()
SHARED = (
    "id x y z h s sdg t tdg p u1 sx sxdg rx ry rz r u u2 u3 cx cy cz ch csx cp cu1 crx cry crz"
    " cu3 cu swap iswap ecr rxx ryy rzz ccx ccz cswap rccx"
)
KNOWN = frozenset(SHARED.split())


class Passage:
    """One circuit's trip: its symbols and unknown instructions, which travel as numbers."""

    def __init__(self, circuit: QuantumCircuit) -> None:
        self.circuit = circuit
        self.symbols: dict[ParameterExpression, int] = {}
        self.unknown: list[CircuitInstruction] = []

    def write(self, routed: bool) -> str:
        wire_of = {qubit: wire for wire, qubit in enumerate(self.circuit.qubits)}
        steps = []
        for step in self.circuit.data:
            wires = [wire_of[qubit] for qubit in step.qubits]
            # Without a basis, Qiskit routes a Toffoli whole, on pairs that need not be coupled.
            fits = not routed or len(wires) <= 2
            if fits and step.name in KNOWN and step.is_standard_gate():
                steps.append(_ir.Step(step.name, list(map(self.write_angle, step.params)), wires))
            else:
                steps.append(_ir.Step(len(self.unknown), [], wires))
                self.unknown.append(step)
        return _ir.write(len(wire_of), steps)

    def write_angle(self, angle: Any) -> str:
        terms: dict[ParameterExpression, float] = {}
        if isinstance(angle, ParameterExpression) and angle.parameters:
            angle, terms = linear_form(angle)
        numbers = [self.symbols.setdefault(symbol, len(self.symbols)) for symbol in terms]
        return _ir.write_angle(float(angle), zip(numbers, terms.values(), strict=True))

    def read(self, text: str) -> QuantumCircuit:
        result = self.circuit.copy_empty_like()
        phase, steps = _ir.read(text, list(self.symbols))
        result.global_phase += phase
        for what, angles, wires in steps:
            if isinstance(what, int):
                result.append(self.unknown[what], copy=False)
            else:
                gate = GATES["u" if what == "u3" else what].base_class
                result.append(gate(*angles), wires, copy=False)
        # A parameter whose gates all cancelled must still take a value.
        for parameter in set(self.circuit.parameters) - set(result.parameters):
            result.global_phase += 0 * parameter
        return result


def linear_form(angle: ParameterExpression) -> tuple[float, dict[ParameterExpression, float]]:
    """Returns a constant and factors; a non-linear expression is one symbol of its own."""
    parameters = sorted(angle.parameters, key=lambda parameter: parameter.name)
    try:
        factors = {parameter: float(angle.gradient(parameter)) for parameter in parameters}
        return float(angle.bind(dict.fromkeys(parameters, 0))), factors
    except (TypeError, RuntimeError, ValueError, ZeroDivisionError):
        return 0.0, {angle: 1.0}
