"""Makes Cirq's operations of what came back from the IR."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import cirq
import sympy

from qpare import _ir
from qpare._errors import QpareError

FIXED = {"id": cirq.I, "x": cirq.X, "y": cirq.Y, "z": cirq.Z, "h": cirq.H}
FIXED |= {"s": cirq.S, "sdg": cirq.S**-1, "t": cirq.T, "tdg": cirq.T**-1}
FIXED |= {"sx": cirq.X**0.5, "sxdg": cirq.X**-0.5, "cx": cirq.CNOT, "cz": cirq.CZ}
FIXED |= {"swap": cirq.SWAP, "iswap": cirq.ISWAP, "sqrt_iswap": cirq.SQRT_ISWAP}
FIXED |= {"ccx": cirq.CCX, "ccz": cirq.CCZ, "cswap": cirq.CSWAP, "csx": cirq.CNOT**0.5}
FIXED |= {"cy": cirq.Y.controlled(), "ch": cirq.H.controlled()}
FIXED |= {"c3x": cirq.X.controlled(3), "c4x": cirq.X.controlled(4)}
# Each takes half-turns. But for `UNSHIFTED`, it has a phase of half its first angle over the IR's.
POWERS: dict[str, Callable[..., cirq.Gate]] = {
    "p": lambda a: cirq.Z**a,
    "rx": lambda a: cirq.X**a,
    "ry": lambda a: cirq.Y**a,
    "rz": lambda a: cirq.Z**a,
    "r": lambda a, b: cirq.PhasedXPowGate(exponent=a, phase_exponent=b),
    "u3": lambda a, b, c: cirq.PhasedXZGate(
        x_exponent=a, z_exponent=b + c, axis_phase_exponent=0.5 - c
    ),
    "cp": lambda a: cirq.CZ**a,
    "rxx": lambda a: cirq.XX**a,
    "ryy": lambda a: cirq.YY**a,
    "rzz": lambda a: cirq.ZZ**a,
}
UNSHIFTED = ("p", "cp")


def gate_of(name: str, half_turns: Sequence[Any]) -> cirq.Gate:
    if name not in FIXED and name not in POWERS:
        raise QpareError(f"Cirq has no gate for qpare's {name}; choose another basis")
    return FIXED[name] if name in FIXED else POWERS[name](*half_turns)


def half_turns(angle: _ir.Angle, symbols: Sequence[sympy.Expr]) -> Any:
    if isinstance(angle, _ir.Linear):
        terms = (symbols[number] * (int(f) if f.is_integer() else f) for number, f in angle.factors)
        return sum(terms, angle.radians / math.pi or 0)
    return angle / math.pi


def operations(
    body: _ir.Block, qubits: Sequence[cirq.Qid], originals: Sequence[Any], symbols: Sequence[Any]
) -> list[cirq.Operation]:
    """Returns all but the measurements, with the global phase last if there is one."""
    found, phases = [], [body.phase]
    for step in body.steps:
        operands = [qubits[wire] for wire in step.wires]
        if step.number is not None:
            original = originals[step.number]
            found.append(
                original.transform_qubits(dict(zip(original.qubits, operands, strict=True)))
            )
        elif step.kind != "measure":
            gate = gate_of(step.head, [half_turns(angle, symbols) for angle in step.angles])
            found.append(gate.on(*operands))
            if step.angles and step.head not in UNSHIFTED:
                phases.append(_ir.scaled(step.angles[0], -0.5))
    phase = half_turns(_ir.total(phases), symbols)
    if cirq.is_parameterized(phase):
        found.append(cirq.global_phase_operation(sympy.exp(sympy.I * sympy.pi * phase)))
    elif abs(math.remainder(phase, 2)) > _ir.TOLERANCE:
        found.append(cirq.global_phase_operation(1j ** (2 * math.remainder(phase, 2))))
    return found


def basis_in(gateset: cirq.Gateset) -> list[str]:
    """Returns the gates that qpare can write among these, or else ones that Cirq can convert."""
    # These angles are nothing special.
    samples = {name: [0.123] * {"r": 2, "u3": 3}.get(name, 1) for name in POWERS}
    gates = FIXED | {name: gate_of(name, angles) for name, angles in samples.items()}
    accepted = {name: gate for name, gate in gates.items() if gate in gateset}
    singles = [name for name, gate in accepted.items() if gate.num_qubits() == 1]
    pairs = [name for name, gate in accepted.items() if gate.num_qubits() == 2 and name != "swap"]
    return (singles or ["u3"]) + (pairs or ["cz"])
