"""Carries a Qiskit circuit to the IR's text and back. What qpare does not know stays here."""

import math
from fractions import Fraction
from typing import Any

from qiskit.circuit import CircuitInstruction, ParameterExpression, QuantumCircuit
from qiskit.circuit.library import get_standard_gate_name_mapping

GATES = get_standard_gate_name_mapping()
SHARED = (
    "id x y z h s sdg t tdg p u1 sx sxdg rx ry rz r u u2 u3 cx cy cz ch csx cp cu1 crx cry crz"
    " cu3 cu swap iswap ecr rxx ryy rzz ccx ccz cswap rccx"
)
KNOWN = frozenset(SHARED.split())
TOLERANCE = 1e-12


class Passage:
    """One circuit's trip: its symbols and unknown instructions, which travel as numbers."""

    def __init__(self, circuit: QuantumCircuit) -> None:
        self.circuit = circuit
        self.symbols: dict[ParameterExpression, int] = {}
        self.unknown: list[CircuitInstruction] = []

    def write(self, routed: bool) -> str:
        width = self.circuit.num_qubits
        lines = ["qpare-ir 1", "format QASM3", f'qubits "q" {width}', "bits", "zero"]
        lines.append(f"block {width} ( 0 0.0 )")
        values = {qubit: wire for wire, qubit in enumerate(self.circuit.qubits)}
        count = width
        for step in self.circuit.data:
            # Without a basis, Qiskit routes a Toffoli whole, on pairs that need not be coupled.
            fits = not routed or len(step.qubits) <= 2
            if fits and step.name in KNOWN and step.is_standard_gate():
                what = f"{step.name} : " + " ".join(map(self.write_angle, step.params))
            else:
                what = f'verbatim "{len(self.unknown)}" :'
                self.unknown.append(step)
            operands = " ".join(f"%{values[qubit]}" for qubit in step.qubits)
            values.update((qubit, count + i) for i, qubit in enumerate(step.qubits))
            count += len(step.qubits)
            results = " ".join(f"%{values[qubit]}" for qubit in step.qubits)
            lines.append(f"{results} = {what} {operands}")
        return "\n".join([*lines, "end"])

    def write_angle(self, angle: Any) -> str:
        terms: dict[ParameterExpression, float] = {}
        if isinstance(angle, ParameterExpression) and angle.parameters:
            angle, terms = linear_form(angle)
        constant = float(angle)
        eighths = round(constant / (math.pi / 4))
        exact = abs(constant) < 4096 and abs(constant - eighths * math.pi / 4) <= TOLERANCE
        words = [f"{eighths}/4 0.0" if exact else f"0 {constant!r}"]
        for symbol, factor in terms.items():
            number = self.symbols.setdefault(symbol, len(self.symbols))
            words.append(f'"s{number}" {Fraction(factor)}')
        return f"( {' '.join(words)} )"

    def read(self, text: str) -> QuantumCircuit:
        result = self.circuit.copy_empty_like()
        symbols = {f'"s{number}"': symbol for symbol, number in self.symbols.items()}
        header, *lines, _ = text[text.index("\nblock ") :].strip().splitlines()
        result.global_phase += read_angles(header, symbols)[0]
        qubits = {f"%{wire}": qubit for wire, qubit in enumerate(result.qubits)}
        for line in lines:
            results, _, rest = line.partition("= ")
            name, *words = rest.split()
            operands = [qubits.pop(word) for word in words if word.startswith("%")]
            qubits.update(zip(results.split(), operands, strict=True))
            if name == "verbatim":
                result.append(self.unknown[int(words[0].strip('"'))], copy=False)
            else:
                gate = GATES["u" if name == "u3" else name].base_class
                result.append(gate(*read_angles(rest, symbols)), operands, copy=False)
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


def read_angles(text: str, symbols: dict[str, ParameterExpression]) -> list[Any]:
    angles = []
    for part in text.split("( ")[1:]:
        turns, radians, *terms = part.partition(" )")[0].split()
        angle: Any = float(Fraction(turns)) * math.pi + float(radians)
        for name, factor in zip(terms[::2], terms[1::2], strict=True):
            angle = symbols[name] * float(Fraction(factor)) + angle
        angles.append(angle)
    return angles
