"""Qiskit's own constructions of its library gates, and the terms of its evolution gates."""

import functools
from collections.abc import Sequence
from typing import Any

from qiskit.circuit import CircuitInstruction, QuantumCircuit, Qubit
from qiskit.circuit.library import PauliEvolutionGate
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import SparsePauliOp
from qiskit.synthesis import LieTrotter, SuzukiTrotter
from qiskit.transpiler.passes import HighLevelSynthesis
from qiskit.transpiler.passes.synthesis.plugin import HighLevelSynthesisPluginManager

ARITHMETIC = {"FullAdder", "HalfAdder", "IntComp", "ModularAdder", "Multiplier", "WeightedSum"}
# About the CNOTs that qpare makes of each: most Toffolis come in pairs, and phases share parities.
PRICES = {"cx": 1, "ccx": 4, "cp": 2, "mcphase": 2}
# A price is a guess, so another construction must be clearly cheaper than the gate's own.
MARGIN = 0.9

Term = tuple[str, Sequence[int], Any]


class Spares:
    """The clean qubits at each point of a circuit. Up to `room` more may be added."""

    def __init__(self, zero: Sequence[Qubit], room: int, exact_angles: bool) -> None:
        self.clean = dict.fromkeys(zero)
        self.room, self.exact_angles = room, exact_angles
        self.added: list[Qubit] = []

    def has_clean(self) -> bool:
        return bool(self.clean or self.room)

    def follow(self, instruction: CircuitInstruction) -> None:
        if instruction.name == "reset":
            self.clean |= dict.fromkeys(instruction.qubits)
        elif instruction.name != "barrier":
            for qubit in instruction.qubits:
                self.clean.pop(qubit, None)

    def construction(self, step: CircuitInstruction) -> tuple[QuantumCircuit, list[Qubit]] | None:
        """Returns a better circuit for an arithmetic gate, and the qubits to put it on."""
        if not is_arithmetic(step.operation):
            return None
        clean = [qubit for qubit in self.clean if qubit not in step.qubits]
        circuit = cheapest(step.operation, len(clean) + self.room, self.exact_angles)
        if circuit is None:
            return None
        while len(self.added) + len(clean) + len(step.qubits) < circuit.num_qubits:
            self.added.append(Qubit())
        return circuit, [*step.qubits, *clean, *self.added][: circuit.num_qubits]


def is_arithmetic(gate: Any) -> bool:
    return gate.name in ARITHMETIC and type(gate).__module__.startswith("qiskit.")


def is_evolution(gate: Any) -> bool:
    return isinstance(gate, PauliEvolutionGate)


@functools.cache
def plugins() -> HighLevelSynthesisPluginManager:
    return HighLevelSynthesisPluginManager()


def cheapest(gate: Any, clean: int, exact_angles: bool) -> QuantumCircuit | None:
    """Returns the cheapest circuit for an arithmetic gate, unless that is its definition.

    It may use up to `clean` further qubits. With `exact_angles` no Fourier transform is tried.
    """
    methods, found = plugins().method_names(gate.name), []
    if gate.name == "IntComp":
        # Without a qubit for each carry it has only its definition, which is exponentially long.
        methods = ["default"] if clean >= gate.num_qubits - 2 else []
    for method in methods:
        if exact_angles and method.startswith("qft"):
            continue
        try:
            circuit = plugins().method(gate.name, method).run(gate, num_clean_ancillas=clean)
        except QiskitError:
            continue
        if circuit is not None and circuit.num_qubits <= gate.num_qubits + clean:
            found.append(circuit)
    best = min(found, key=price, default=None)
    if best is None or gate.name == "IntComp" or gate.definition is None:
        return best
    return best if price(best) < MARGIN * price(gate.definition) else None


def price(circuit: QuantumCircuit) -> int:
    opened = HighLevelSynthesis(basis_gates=["u", *PRICES], qubits_initially_zero=False)(circuit)
    return sum(PRICES.get(name, 0) * count for name, count in opened.count_ops().items())


def is_plain_formula(gate: Any) -> bool:
    """Returns whether a gate is a product formula of Qiskit's over Paulis, and nothing more."""
    formula = gate.synthesis if is_evolution(gate) else None
    if formula is None or type(formula) not in (LieTrotter, SuzukiTrotter):
        return False
    paulis = all(isinstance(each, SparsePauliOp) for each in operators_of(gate))
    return paulis and not formula.insert_barriers and not formula.atomic_evolution


def operators_of(gate: Any) -> list[Any]:
    return gate.operator if isinstance(gate.operator, list) else [gate.operator]


def ladders(gate: Any) -> list[Term]:
    """Returns the rotations of a gate whose definition is a chain of CNOTs for each; else none."""
    if type(gate) is not PauliEvolutionGate or not is_plain_formula(gate):
        return []
    chains = gate.synthesis.settings["cx_structure"] == "chain"
    # A definition that is there already may be the user's own.
    return list(gate.synthesis.expand(gate)) if chains and gate._definition is None else []


def sweeps(gate: Any) -> list[tuple[list[Term], bool]] | None:
    """Returns an evolution's passes over its terms, and which go backwards; or else None."""
    if not is_plain_formula(gate):
        return None
    formula = gate.synthesis
    terms = [term for operator in operators_of(gate) for term in operator.to_sparse_list()]
    ways = (False,) if formula.order == 1 else (False, True)
    found = []
    for share in shares(formula.order):
        time = gate.time * (2 * share / formula.reps / len(ways))
        scaled = [(letters, qubits, time * real(factor)) for letters, qubits, factor in terms]
        found += [(scaled, back) for back in ways]
    repeated: list[tuple[list[Term], bool]] = found * formula.reps
    return repeated


def real(factor: Any) -> Any:
    """The gate has made sure that no number has an imaginary part."""
    return factor.real if isinstance(factor, complex) else factor


def shares(order: int) -> list[float]:
    """Returns the shares of a step that its stages of order 1 or 2 take."""
    if order <= 2:
        return [1.0]
    outer = 1 / (4 - 4 ** (1 / (order - 1)))
    parts = (outer, outer, 1 - 4 * outer, outer, outer)
    return [part * share for part in parts for share in shares(order - 2)]
