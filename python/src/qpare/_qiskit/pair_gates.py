"""The two-qubit gates of a target: a basis and a map for qpare, and the way from those to them."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from qiskit.circuit import CircuitInstruction, Gate, QuantumCircuit
from qiskit.circuit.library import CXGate, iSwapGate
from qiskit.quantum_info import Operator

from qpare._qiskit import entanglers
from qpare._qiskit.export import alone
from qpare._qiskit.natives import Native
from qpare._qiskit.rebuild import GATES

Pair = tuple[int, int]

# As qpare prefers them.
STRONG = ("cx", "cz", "ecr", "cy", "ch")
ROTATIONS = ("rzz", "rxx", "ryy", "cp", "crz", "crx", "cry")
WEAK = ("iswap", "csx")
SYMMETRIC = ("cz", "rzz", "rxx", "ryy", "cp", "cu1", "iswap")
AXES = {"rzz": "zz", "rxx": "xx", "ryy": "yy", "rzx": "zx"}
EXCHANGES = {"iswap": iSwapGate(), "sqrt_iswap": GATES["sqrt_iswap"]()}
LEAST_MAX_ANGLE = 0.01


class Form(NamedTuple):
    """A native gate at fixed angles, and how many of it make a CNOT."""

    copies: float
    gate: Gate
    matrix: Any


class PairGates:
    """If one gate that qpare knows is on every pair, that is the `lead`, and qpare writes it.

    Otherwise it writes a gate that `spell` can turn into each pair's own.
    """

    def __init__(self, natives: Sequence[Native]) -> None:
        self.natives = [each for each in natives if each.kind != "swap"]
        self.recipes: dict[str, QuantumCircuit] = {}
        known = [each for each in self.natives if each.name == each.kind and self.is_usable(each)]
        leads = (each for each in ranked(known, STRONG + ROTATIONS + WEAK) if self.covers(each))
        self.lead = next(leads, None)
        self.basis = [str(self.lead.ir_name) if self.lead else self.exchange or "cx"]
        self.is_plain = self.lead is not None
        self.rotation = self.lead if self.basis[0] in ROTATIONS else None
        if self.rotation is None:
            self.choose_rotation(known)

    def choose_rotation(self, known: Sequence[Native]) -> None:
        for each in ranked(known, ROTATIONS):
            if self.lead and (each.everywhere or self.lead.properties.keys() <= {*each.properties}):
                self.rotation = each
                self.basis.append(str(each.ir_name))
                return
        for each in self.natives:
            if each.kind in AXES and self.is_usable(each) and self.basis[0] in STRONG:
                self.rotation, self.is_plain = each, False
                self.basis.append("rzz")
                return

    @staticmethod
    def is_usable(native: Native) -> bool:
        """qpare writes angles from just above 0 up to a bound."""
        if not native.bounded:
            return True
        return native.takes([1e-11] * len(native.free)) and native.farthest(1) >= LEAST_MAX_ANGLE

    def covers(self, native: Native) -> bool:
        return native.everywhere or all(
            not other.everywhere
            and all(native.is_on(pair) or native.is_on(pair[::-1]) for pair in other.properties)
            for other in self.natives
            if other is not native
        )

    @property
    def max_angle(self) -> float | None:
        return self.rotation.farthest(1) if self.rotation and self.rotation.bounded else None

    @cached_property
    def pairs(self) -> list[Pair] | None:
        """The directed pairs, or None if any two qubits may meet."""
        used = [self.lead] if self.lead else self.natives
        if any(each.everywhere for each in used):
            return None
        return sorted({pair for each in used for pair in each.properties})

    @cached_property
    def dead(self) -> set[Pair]:
        """The pairs on which a gate that would be used is reported to fail always."""
        failing = {
            each: {
                pair
                for pair, figures in each.properties.items()
                if figures is not None and (figures.error or 0) >= 1
            }
            for each in self.natives
        }
        if self.lead is not None:
            return failing[self.lead] | failing[self.rotation or self.lead]
        return {
            pair
            for pair in set().union(*failing.values())
            if all(pair in failing[each] for each in self.natives if each.is_on(pair))
        }

    def worse_ways(self, pulse_error: float) -> set[Pair]:
        """Returns the pairs on which the lead had better act the other way round."""
        if self.lead is None or self.lead.everywhere:
            return set()
        turning = 0 if self.lead.name in SYMMETRIC else 4 * pulse_error
        errors = {
            pair: figures.error
            for pair, figures in self.lead.properties.items()
            if figures is not None and figures.error is not None
        }
        return {
            (a, b) for (a, b), error in errors.items() if error > errors.get((b, a), 1) + turning
        }

    @cached_property
    def forms(self) -> dict[Native, Form]:
        """The best form of each gate that entangles and has a matrix."""
        found = {}
        for native in self.natives:
            forms = [Form(entanglers.copies_for_cnot(m), g, m) for g, m in native.fixed_forms()]
            best = min(forms, key=lambda form: form.copies, default=None)
            if best is not None and math.isfinite(best.copies):
                found[native] = best
        return found

    @cached_property
    def exchange(self) -> str | None:
        """iSWAP or its root, if every gate is that but for one-qubit gates."""
        for name in EXCHANGES if len(self.forms) == len(self.natives) > 0 else ():
            matrix = Operator(EXCHANGES[name]).data
            if all(entanglers.are_alike(form.matrix, matrix) for form in self.forms.values()):
                return name
        return None

    def spell(self, instruction: CircuitInstruction, pair: Pair) -> QuantumCircuit | None:
        """Returns a gate of `basis` in the pair's own gates, or None to leave it."""
        if not instruction.is_standard_gate():
            return None
        for each in self.natives:
            same = each.kind == each.name == instruction.name and each.takes(instruction.params)
            if same and each.is_on(pair) and (each.error_on(pair) < 1 or pair in self.dead):
                return None
        if instruction.name == "rzz":
            return self.rzz(instruction.params[0], pair)
        if instruction.name == "cx":
            return self.fixed("cx", pair)
        if self.exchange and instruction.operation == EXCHANGES[self.exchange]:
            return self.fixed(self.exchange, pair)
        return None

    def fixed(self, name: str, pair: Pair) -> QuantumCircuit | None:
        choices = [
            (each.error_on(way) >= 1, form.copies, way != pair, each.error_on(way), each.name)
            for each, form in self.forms.items()
            for way in (pair, pair[::-1])
            if each.is_on(way)
        ]
        if not choices:
            return None
        *_, against, _, chosen = min(choices)
        if (key := f"{name} {chosen}") not in self.recipes:
            gate = next(form.gate for each, form in self.forms.items() if each.name == chosen)
            self.recipes[key] = (
                entanglers.cnot_from(gate)
                if name == "cx"
                else entanglers.dressed(alone(gate), Operator(EXCHANGES[name]).data)
            )
        if not against:
            return self.recipes[key]
        # Hadamards turn a CNOT round, and the other two are symmetric.
        turn = QuantumCircuit(2)
        if name == "cx":
            turn.h([0, 1])
        return turn.compose(self.recipes[key], [1, 0]).compose(turn)

    def rzz(self, angle: Any, pair: Pair) -> QuantumCircuit:
        circuit = QuantumCircuit(2)
        for each in (each for each in self.natives if each.kind in AXES and each.takes([angle])):
            for wires, way in (((0, 1), pair), ((1, 0), pair[::-1])):
                if each.is_on(way) and each.error_on(way) < 1:
                    turn = from_z(AXES[str(each.kind)], wires)
                    circuit.append(each.gate([angle]), wires)
                    return turn.compose(circuit).compose(turn.inverse())
        cnot = self.fixed("cx", pair) or alone(CXGate())
        circuit.rz(angle, 1)
        return cnot.compose(circuit).compose(cnot)


def ranked(natives: Iterable[Native], names: Sequence[str]) -> list[Native]:
    return [each for name in names for each in natives if each.ir_name == name]


def from_z(axes: str, wires: Sequence[int]) -> QuantumCircuit:
    circuit = QuantumCircuit(2)
    for axis, wire in zip(axes, wires, strict=True):
        if axis != "z":
            circuit.h(wire)
        if axis == "y":
            circuit.s(wire)
    return circuit
