"""For interop.py: each toolkit's gates, its exporters and its readers."""

import inspect
import math
import random
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

import numpy as np

Matrix = np.ndarray[Any, Any]
T = TypeVar("T")
QUBITS = 4
HAND = 8


class Export(NamedTuple):
    """A file, the toolkit's matrices for what it exported, and its way to get those of a file."""

    text: str
    meaning: Sequence[Matrix]
    load: Callable[[str], Sequence[Matrix]]
    suffix: str = ".qasm"


class Dice(random.Random):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.round = seed

    def deal(self, deck: Sequence[T]) -> Iterator[T]:
        """Deals so that successive seeds go through the whole deck, in a new order each time."""
        for place in range(self.round * HAND, (self.round + 1) * HAND):
            turn, index = divmod(place, len(deck))
            yield random.Random(turn).sample(deck, len(deck))[index]

    def turns(self, count: int) -> list[float]:
        """Returns angles in half-turns, of which about half are multiples of a quarter."""
        return [self.choice([self.randint(-8, 8) / 4, self.uniform(-2, 2)]) for _ in range(count)]

    def radians(self, count: int) -> list[float]:
        return [math.pi * turns for turns in self.turns(count)]

    def wires(self, count: int) -> list[int]:
        return self.sample(range(QUBITS), count)


def from_qiskit(seed: int) -> Export:
    """OpenQASM 2, OpenQASM 3, and OpenQASM 3 with control flow and a parameter, in turn."""
    from qiskit import QuantumCircuit, qasm2, qasm3
    from qiskit.circuit import Gate, Parameter, library

    def load(text: str) -> list[Matrix]:
        return qiskit_branches((qasm3 if seed % 3 else qasm2).loads(text))

    standard = library.get_standard_gate_name_mapping().values()
    deck = [(g.base_class, len(g.params)) for g in standard if isinstance(g, Gate) and g.num_qubits]
    deck += [(lambda: library.MCXGate(3), 0), (lambda: library.CCXGate(ctrl_state=1), 0)]
    deck += [(lambda angle: library.MCPhaseGate(angle, 2), 1)]
    dice, circuit = Dice(seed), QuantumCircuit(QUBITS, 1)
    for make, count in dice.deal(deck):
        gate = make(*dice.radians(count))
        circuit.append(gate, dice.wires(gate.num_qubits))
    if seed % 3 == 2:
        angle, gates = Parameter("theta"), circuit.copy()
        circuit.rzz(angle, 0, 1)
        circuit.rzz(angle / 2, 1, 0)
        circuit.measure(0, 0)
        with circuit.if_test((circuit.clbits[0], 1)) as otherwise:
            for step in gates.data:
                circuit.append(step)
        with otherwise:
            circuit.ccx(0, 1, 2)
            circuit.ccx(1, 0, 2)
            circuit.rx(angle, 3)
        with circuit.for_loop(range(3)):
            circuit.t(2)
            circuit.cx(2, 3)
    text = (qasm3 if seed % 3 else qasm2).dumps(circuit)
    return Export(text, qiskit_branches(circuit), load)


def qiskit_branches(circuit: Any) -> list[Matrix]:
    """Returns the operators of the runs in which every measurement gives 0, and gives 1."""
    from qiskit.quantum_info import Operator

    def branch(block: Any, outcome: int) -> Any:
        total = Operator(np.eye(2**block.num_qubits))
        for step in block.data:
            operation = step.operation
            if step.name == "measure":
                parts = [Operator(np.diag([1 - outcome, outcome]))]
            elif step.name == "if_else":
                taken = 0 if operation.condition[1] == outcome else 1
                parts = [branch(inner, outcome) for inner in operation.blocks[taken : taken + 1]]
            elif step.name == "for_loop":
                parts = [branch(operation.blocks[0], outcome)] * len(operation.params[0])
            else:
                parts = [Operator(operation)]
            for part in parts:
                total = total.compose(part, [block.find_bit(qubit).index for qubit in step.qubits])
        return total

    bound = circuit.assign_parameters([0.37] * circuit.num_parameters)
    return [branch(bound, outcome).data for outcome in (0, 1)]


def from_cirq(seed: int) -> Export:
    """OpenQASM 2 and 3, in turn."""
    import cirq
    from cirq.contrib.qasm_import import circuit_from_qasm

    qubits = [cirq.NamedQubit(f"q_{index}") for index in range(QUBITS)]
    dice = Dice(seed)
    a, b, c = dice.turns(3)
    fixed = "I X Y Z H S T CX CZ XX YY ZZ SWAP ISWAP SQRT_ISWAP CCX CCZ CSWAP"
    deck = [getattr(cirq, name) for name in fixed.split()]
    deck += [gate**a for gate in deck[1:-1]] + [cirq.S**-1, cirq.T**-1, cirq.X**0.5, cirq.X**-0.5]
    deck += [make(math.pi * b) for make in (cirq.rx, cirq.ry, cirq.rz, cirq.ms, cirq.givens)]
    deck += [cirq.FSimGate(a, b), cirq.Y.controlled(), cirq.H.controlled(), cirq.X.controlled(3)]
    deck += [cirq.PhasedXPowGate(phase_exponent=a, exponent=c), cirq.PhasedISwapPowGate(exponent=c)]
    deck += [cirq.PhasedXZGate(x_exponent=a, z_exponent=b, axis_phase_exponent=c)]
    deck += [cirq.MatrixGate(cirq.testing.random_unitary(n, random_state=seed)) for n in (2, 4)]
    circuit = cirq.Circuit(cirq.I.on_each(qubits))
    for gate in dice.deal(deck):
        circuit.append(gate.on(*(qubits[wire] for wire in dice.wires(gate.num_qubits()))))
    text = circuit.to_qasm(version="3.0" if seed % 2 else "2.0")
    return Export(
        text, [circuit.unitary(qubits)], lambda text: [circuit_from_qasm(text).unitary(qubits)]
    )


# By number of angles, then of qubits.
PYTKET_GATES = {
    (0, 1): "X Y Z H S Sdg T Tdg V Vdg SX SXdg noop",
    (0, 2): "CX CY CZ CH CV CVdg CSX CSXdg CS CSdg ECR SWAP ZZMax ISWAPMax",
    (0, 3): "CCX CSWAP BRIDGE",
    (0, 4): "CnX",
    (1, 1): "Rx Ry Rz U1",
    (1, 2): "CRx CRy CRz CU1 ISWAP XXPhase YYPhase ZZPhase ESWAP",
    (1, 3): "XXPhase3",
    (2, 1): "U2 PhasedX",
    (2, 2): "PhasedISWAP FSim",
    (3, 1): "U3 TK1",
    (3, 2): "CU3 TK2",
}


def from_pytket(seed: int) -> Export:
    """With qelib1.inc and with hqslib1.inc, in turn; each takes the gates that it can say."""
    from pytket.circuit import Circuit, OpType
    from pytket.qasm.qasm import QASMUnsupportedError, circuit_from_qasm_str, circuit_to_qasm_str

    header = "hqslib1" if seed % 2 else "qelib1"
    deck = [(name, *shape) for shape, names in PYTKET_GATES.items() for name in names.split()]
    dice, circuit = Dice(seed // 2), Circuit(QUBITS)
    for name, angles, width in dice.deal(deck):
        gate = Circuit(QUBITS).add_gate(
            getattr(OpType, name), dice.turns(angles), dice.wires(width)
        )
        try:
            circuit_to_qasm_str(gate, header)
        except QASMUnsupportedError:
            continue
        circuit.append(gate)
    text = circuit_to_qasm_str(circuit, header)
    return Export(
        text, [circuit.get_unitary()], lambda text: [circuit_from_qasm_str(text).get_unitary()]
    )


def from_pyzx(seed: int) -> Export:
    """OpenQASM 2, OpenQASM 3 and .qc, in turn."""
    from pyzx.circuit import Circuit, gates

    as_qc = seed % 3 == 2
    names = "NOT Z S T HAD CNOT CZ SWAP CCZ Tofolli"
    if not as_qc:
        names += " Y SX XPhase YPhase ZPhase U2 U3 CY CSX CHAD XCX CRX CRY CRZ CPhase RXX RZZ"
        names += " CSWAP CU3 CU"
    dice, circuit = Dice(seed // 3), Circuit(QUBITS)
    for name in dice.deal(names.split()):
        wires, arguments = dice.wires(3), dict[str, Any]()
        for key in inspect.signature(getattr(gates, name)).parameters:
            if key.startswith(("target", "control", "ctrl")):
                arguments[key] = wires.pop()
            elif key == "adjoint":
                arguments[key] = dice.random() < 0.5
            else:
                arguments[key] = Fraction(dice.randint(-12, 12), dice.choice([3, 4, 7, 8]))
        circuit.add_gate(getattr(gates, name)(**arguments))
    text = circuit.to_qc() if as_qc else circuit.to_qasm(2 + seed % 3)
    read = Circuit.from_qc if as_qc else Circuit.from_qasm
    suffix = ".qc" if as_qc else ".qasm"
    return Export(text, [circuit.to_matrix()], lambda text: [read(text).to_matrix()], suffix)


def from_braket(seed: int) -> Export:
    """Its OpenQASM 3; every other circuit has controls and powers."""
    from braket.circuits import Circuit, Instruction, gates
    from braket.circuits.serialization import IRType

    def matrices(circuit: Any) -> list[Matrix]:
        unmeasured = [each for each in circuit.instructions if each.operator.name != "Measure"]
        return [Circuit().i(range(QUBITS)).add(unmeasured).to_unitary()]

    deck: list[Any] = [
        kind
        for _, kind in inspect.getmembers(gates, inspect.isclass)
        if kind.__module__ == gates.__name__ and kind not in (gates.PulseGate, gates.GPhase)
    ]
    dice, circuit = Dice(seed), Circuit().i(range(QUBITS)).gphase(0.3)
    for kind in dice.deal(deck):
        if kind is gates.Unitary:
            circuit.unitary(dice.wires(1), gates.U(*dice.radians(3)).to_matrix())
            continue
        gate = kind(*dice.radians(len(inspect.signature(kind).parameters)))
        control, *targets = dice.wires(gate.qubit_count + 1)
        modifiers = dice.choice(
            [{}, {"control": control, "control_state": seed // 2 % 2}, {"power": -1}, {"power": 2}]
        )
        circuit.add_instruction(Instruction(gate, targets, **(modifiers if seed % 2 else {})))
    text = circuit.to_ir(IRType.OPENQASM).source
    return Export(text, matrices(circuit), lambda text: matrices(Circuit.from_ir(text)))


TOOLKITS = {
    "qiskit": from_qiskit,
    "cirq": from_cirq,
    "pytket": from_pytket,
    "pyzx": from_pyzx,
    "braket": from_braket,
}
