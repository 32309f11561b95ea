"""The one-qubit gates that a qubit has: a basis for qpare, and the way from that to them."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import Any

from qiskit.circuit import CircuitInstruction, Gate, QuantumCircuit
from qiskit.quantum_info import Operator
from qiskit.synthesis import OneQubitEulerDecomposer

from qpare._qiskit.export import STANDARD
from qpare._qiskit.natives import USUAL_NAMES, Native
from qpare._qiskit.unitaries import with_phase_of

FIXED = ("sx", "x", "h", "z", "s", "sdg", "t", "tdg")
# For each axis, the fixed gates that lead away from it.
PULSES = {
    "rz": {"sx", "sxdg", "h"},
    "rx": {"h", "s", "sdg", "t", "tdg"},
    "ry": {"sx", "sxdg", "s", "sdg", "t", "tdg"},
}
MOST_PIECES = 1000


def is_continuous(names: Collection[str]) -> bool:
    axes = {"rz" if name == "p" else name for name in names}.intersection(PULSES)
    turning = any(not PULSES[axis].isdisjoint(names) for axis in axes)
    return turning or len(axes) > 1 or any(name in names for name in ("u3", "u2", "r"))


def is_universal(names: Collection[str]) -> bool:
    discrete = not {"h", "sx"}.isdisjoint(names) and not {"t", "tdg"}.isdisjoint(names)
    return discrete or is_continuous(names)


class QubitGates:
    """Prefers the gates that qpare writes as they are, then fixed angles, then bounded ones."""

    def __init__(self, natives: Sequence[Native]) -> None:
        self.natives = natives
        # By the IR's name. Of two gates that are the same, one under its own name wins.
        ranked = sorted(natives, key=lambda each: (each.name == each.kind, each.kind == "u"))
        known = {each.ir_name: each for each in ranked if each.ir_name is not None}
        self.direct = {name: each for name, each in known.items() if not each.bounded}
        self.stand_ins: dict[str, QuantumCircuit] = {}
        if not is_continuous(self.direct):
            self.find_stand_ins(known)
        if not is_continuous(self.basis):
            self.direct = known
        self.is_universal = is_universal(self.basis)

    @property
    def basis(self) -> list[str]:
        return [*self.direct, *self.stand_ins]

    @property
    def is_plain(self) -> bool:
        """Whether what qpare writes in `basis` runs as it is."""
        own = all(each.name == each.kind and not each.bounded for each in self.direct.values())
        return own and not self.stand_ins

    def find_stand_ins(self, known: dict[str, Native]) -> None:
        others = (each for each in self.natives if each not in self.direct.values())
        forms = [form for native in others for form in native.fixed_forms()]
        for name, (gate, matrix) in product(FIXED, forms):
            if name not in self.basis and Operator(matrix).equiv(STANDARD[name], atol=1e-12):
                self.stand_ins[name] = equal_to(STANDARD[name], [gate])
        about_z = self.direct.get("rz") or self.direct.get("p")
        for gate, matrix in forms if about_z is not None else ():
            tilt, after, before = OneQubitEulerDecomposer("ZXZ").angles(matrix)
            if about_z and not is_continuous(self.basis) and abs(tilt - math.pi / 2) < 1e-12:
                gates = [about_z.gate([-before]), gate, about_z.gate([-after])]
                self.stand_ins["sx"] = equal_to(STANDARD["sx"], gates)

    def spell(self, instruction: CircuitInstruction) -> QuantumCircuit | None:
        """Returns a gate of `basis` in the qubit's own gates, or None to leave it."""
        name = USUAL_NAMES.get(instruction.name, instruction.name)
        native = self.direct.get(name)
        if native is None or not instruction.is_standard_gate():
            return self.stand_ins.get(name) if instruction.is_standard_gate() else None
        if native.takes(instruction.params):
            circuit = QuantumCircuit(1)
            circuit.append(native.gate(instruction.params), [0])
            return None if native.name == instruction.name else circuit
        if instruction.is_parameterized():
            return None
        for count, angles in pieces(name, [float(angle) for angle in instruction.params]):
            if native.takes(angles):
                return equal_to(instruction.operation, [native.gate(angles)] * count)
        return None


def pieces(name: str, angles: list[float]) -> Iterator[tuple[int, Sequence[float]]]:
    """Lists the ways to write a gate, up to phase, as so many like it with other angles."""
    forms = [angles]
    if name in ("r", "u3"):
        forms.append([-angles[0], *(angle + math.pi for angle in angles[1:])])
    for count in range(1, 2 if name in ("u2", "u3") else MOST_PIECES):
        for form in forms:
            near = [math.remainder(angle, math.tau) for angle in form]
            turned = ([angle, angle + math.tau, angle - math.tau] for angle in near)
            for first, *rest in product(*turned):
                yield count, [first / count, *rest]


def equal_to(wanted: Any, gates: Sequence[Gate]) -> QuantumCircuit:
    """Returns the gates, which are `wanted` up to phase, with that phase."""
    circuit = QuantumCircuit(1)
    for gate in gates:
        circuit.append(gate, [0])
    return with_phase_of(Operator(wanted).data, circuit)
