"""Carries a Qiskit circuit into the IR."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from qiskit.circuit import (
    CASE_DEFAULT,
    AnnotatedOperation,
    CircuitInstruction,
    ControlledGate,
    ControlModifier,
    Instruction,
    InverseModifier,
    Parameter,
    ParameterExpression,
    QuantumCircuit,
)
from qiskit.circuit.library import GlobalPhaseGate, UnitaryGate, get_standard_gate_name_mapping
from qiskit.dagcircuit import DAGCircuit
from qiskit.exceptions import QiskitError
from qiskit.transpiler.passes import HighLevelSynthesis

from qpare import Layout, _collector, _ir
from qpare._qiskit import library, unitaries
from qpare._qiskit.tiny import TinyRotations

STANDARD = get_standard_gate_name_mapping()
SHARED = (
    "id x y z h s sdg t tdg p u1 sx sxdg rx ry rz r u u2 u3 cx cy cz ch csx cp cu1 crx cry crz"
    " cu3 cu swap iswap ecr rxx ryy rzz ccx ccz cswap rccx"
)
IR_NAMES = {name: name for name in SHARED.split()} | {"c3sx": "c3sqrtx", "rcccx": "rc3x"}
FLOWS = {"if_else": "IF", "for_loop": "FOR", "while_loop": "WHILE", "switch_case": "SWITCH"}
FLOWS |= {"box": "BOX"}
JUMPS = {"break_loop": "break", "continue_loop": "continue"}


class Export:
    """One circuit's way in. Its symbols and its other instructions travel as numbers.

    `routed` says that the circuit lies on a map already, and `routing` that it is to be put on
    one. Instructions with a name in `keep` stay whole, and so do those that `hides` accepts. If
    there is a list of `native` names, all others are opened as far as they can be. A gate that
    uses a loop's parameter stays whole, unless the run is `motionless` and only translates.
    With `reorder`, an evolution goes as its terms. Library gates may use the `spares`.
    """

    def __init__(
        self,
        routed: bool = False,
        routing: bool = False,
        keep: Collection[str] = (),
        *,
        native: Collection[str] | None = None,
        hides: Callable[[CircuitInstruction], bool] | None = None,
        tiny: TinyRotations | None = None,
        motionless: bool = False,
        reorder: bool = False,
        spares: library.Spares | None = None,
    ):
        self.routed, self.routing, self.keep = routed, routing, keep
        self.native, self.hides, self.tiny, self.motionless = native, hides, tiny, motionless
        self.reorder, self.spares = reorder, spares
        self.symbols: dict[ParameterExpression, int] = {}
        self.originals: list[CircuitInstruction] = []
        self.loop_parameters: list[Parameter] = []
        self.used_loop_parameters: set[Parameter] = set()

    @_collector.paused()
    def text(self, dag: DAGCircuit, layout: Layout | None = None) -> str:
        wires = {qubit: wire for wire, qubit in enumerate(dag.qubits)}
        bits = {bit: index for index, bit in enumerate(dag.clbits)}
        instructions = [part for each in in_order(dag) for part in self.built(each)]
        added = self.spares.added if self.spares else []
        wires |= {qubit: len(wires) + index for index, qubit in enumerate(added)}
        steps = [step for each in instructions for step in self.steps(each, wires, bits)]
        return _ir.write(_ir.Block(len(wires), 0.0, steps), len(bits), layout, len(added))

    def built(self, instruction: CircuitInstruction) -> Iterator[CircuitInstruction]:
        """Yields an instruction, or the parts of a better construction than its definition."""
        spares, parts = self.spares, None
        if spares and not instruction.is_standard_gate() and not self.stays(instruction):
            if found := spares.construction(instruction):
                yield from parts_of(*found)
                spares.follow(instruction)
                return
            if spares.has_clean() and self.holds(instruction, library.is_arithmetic):
                parts = opened(instruction)
        if parts is None and spares:
            spares.follow(instruction)
        yield from (
            [instruction] if parts is None else (p for each in parts for p in self.built(each))
        )

    def holds(self, instruction: CircuitInstruction, wanted: Callable[[Any], Any]) -> bool:
        """Returns whether a user's gate has some gate inside, under no modifier."""
        gate = instruction.operation
        plain = isinstance(gate, Instruction) and not isinstance(gate, ControlledGate | UnitaryGate)
        if not plain or instruction.is_standard_gate() or self.stays(instruction):
            return False
        inner = None if instruction.is_control_flow() else definition(gate)
        steps = [] if inner is None else inner.data
        return any(wanted(step.operation) or self.holds(step, wanted) for step in steps)

    def formula(self, instruction: CircuitInstruction, wires: list[int]) -> _ir.Step | None:
        found = None if self.stays(instruction) else library.sweeps(instruction.operation)
        sweeps = []
        for terms, back in found or ():
            if (steps := self.rotations(terms)) is None:
                return None
            sweeps.append((steps, back))
        return _ir.formula(sweeps, wires) if sweeps else None

    def rotations(self, terms: Sequence[library.Term]) -> list[_ir.Step] | None:
        steps = []
        for letters, qubits, value in terms:
            if (angle := self.angle(value)) is None:
                return None
            steps.append(_ir.pauli(letters, qubits, angle))
        return steps

    def evolution(self, gate: Any) -> _ir.Block | None:
        """Returns an evolution as its rotations, which are far fewer than its gates."""
        steps = ([] if self.keep else self.rotations(library.ladders(gate))) or []
        for index, step in enumerate(steps):
            name = "rzz" if len(step.wires) == 2 else "rz"
            if step.wires and self.tiny is not None and self.tiny.drops(name, step.angles[0]):
                steps[index] = step._replace(angles=[0.0])
        return _ir.Block(gate.num_qubits, 0.0, steps) if steps else None

    def remember(self, instruction: CircuitInstruction) -> int:
        self.originals.append(instruction)
        return len(self.originals) - 1

    def steps(
        self, instruction: CircuitInstruction, wire_of: Mapping[Any, int], bits: Mapping[Any, int]
    ) -> Iterator[_ir.Step]:
        name, wires = instruction.name, [wire_of[qubit] for qubit in instruction.qubits]
        if name in FLOWS and instruction.is_control_flow():
            yield self.flow(instruction, wires, [bits[bit] for bit in instruction.clbits])
        elif name in JUMPS:
            yield _ir.jump(JUMPS[name], wires)
        elif name == "measure" and instruction.label is None:
            yield _ir.measure(bits[instruction.clbits[0]], wires[0])
        elif name in ("reset", "barrier") and wires and instruction.label is None:
            yield _ir.Step(name, (), wires)
        elif self.reorder and (formula := self.formula(instruction, wires)):
            yield formula
        elif self.reorder and self.holds(instruction, library.is_evolution):
            for part in opened(instruction) or ():
                yield from self.steps(part, wire_of, bits)
        elif not self.stays(instruction) and (gate := self.gate(instruction, wires)):
            yield gate
        elif self.must_open(instruction) and (parts := opened(instruction)):
            for part in parts:
                yield from self.steps(part, wire_of, bits)
        else:
            joins = len(wires) > 1 and not instruction.is_directive()
            yield _ir.kept(self.remember(instruction), wires, joins)

    def stays(self, instruction: CircuitInstruction) -> bool:
        # Without a basis, Qiskit routes a Toffoli whole, on pairs that need not be coupled.
        too_wide = self.routed and len(instruction.qubits) > 2
        # A label on a plain gate is there for a noise model to find.
        usual = STANDARD[instruction.name].label if instruction.name in STANDARD else None
        labelled = instruction.label not in (None, usual) and instruction.is_standard_gate()
        if labelled and (self.native is None or instruction.name in self.native):
            return True
        return too_wide or self.is_kept(instruction)

    def is_kept(self, instruction: CircuitInstruction) -> bool:
        return instruction.name in self.keep or bool(self.hides and self.hides(instruction))

    def must_open(self, instruction: CircuitInstruction) -> bool:
        """Returns whether a device needs the parts of what qpare could not take as a gate."""
        if instruction.is_directive() or self.is_kept(instruction):
            return False
        width, standard = len(instruction.qubits), instruction.is_standard_gate()
        if self.native is not None and instruction.name not in self.native:
            return width > 1 or not standard
        return self.routing and (width > 2 or not standard)

    @contextmanager
    def repeating(self, repeats: bool) -> Iterator[None]:
        """Drops no rotation within, if its error would be made more than once."""
        tiny = self.tiny
        self.tiny = None if repeats else tiny
        yield
        self.tiny = tiny

    def flow(self, instruction: CircuitInstruction, wires: list[int], bits: list[int]) -> _ir.Step:
        operation, labels = instruction.operation, []
        if instruction.name == "switch_case":
            for case, (values, _) in enumerate(operation.cases_specifier()):
                labels.append("" if CASE_DEFAULT in values else str(case))
        outer = self.loop_parameters
        if instruction.name == "for_loop" and operation.params[1] is not None:
            self.loop_parameters = [*outer, operation.params[1]]
        with self.repeating(instruction.name in ("for_loop", "while_loop")):
            blocks = [self.region(block, bits) for block in operation.blocks]
        self.loop_parameters = outer
        return _ir.flow(FLOWS[instruction.name], self.remember(instruction), labels, blocks, wires)

    def region(self, block: QuantumCircuit, outer_bits: Sequence[int]) -> _ir.Block:
        wires = {qubit: wire for wire, qubit in enumerate(block.qubits)}
        bits = dict(zip(block.clbits, outer_bits, strict=True))
        phase, data = self.angle(block.global_phase), list(block.data)
        if phase is None:
            data.insert(0, phase_gate(block.global_phase))
        steps = [step for each in data for step in self.steps(each, wires, bits)]
        return _ir.Block(len(wires), phase or 0.0, steps)

    def gate(self, instruction: CircuitInstruction, wires: list[int]) -> _ir.Step | None:
        """Returns None unless the instruction is made of gates that qpare knows."""
        if instruction.name in IR_NAMES and instruction.is_standard_gate():
            angles = [self.angle(angle) for angle in instruction.params]
            known = [angle for angle in angles if angle is not None]
            if len(known) < len(angles):
                return None
            if known and self.tiny is not None and self.tiny.drops(instruction.name, known[0]):
                known = [0.0]
            return _ir.Step(IR_NAMES[instruction.name], known, wires)
        if instruction.clbits or instruction.is_directive():
            return None
        modifiers, base = modified(instruction.operation)
        with self.repeating(bool(modifiers)):
            body = None if modifiers else self.evolution(base)
            body = body or self.body(alone(base) if modifiers else definition(base))
        if body is None:
            return None
        return _ir.call(self.remember(instruction), modifiers, body, wires)

    def body(self, circuit: QuantumCircuit | None) -> _ir.Block | None:
        if circuit is None or (phase := self.angle(circuit.global_phase)) is None:
            return None
        wire_of = {qubit: wire for wire, qubit in enumerate(circuit.qubits)}
        steps = []
        for instruction in circuit.data:
            wires = [wire_of[qubit] for qubit in instruction.qubits]
            if instruction.name == "barrier":
                steps.append(_ir.Step("barrier", (), wires))
            elif instruction.name not in self.keep and (gate := self.gate(instruction, wires)):
                steps.append(gate)
            else:
                return None
        return _ir.Block(len(wire_of), phase, steps)

    def angle(self, angle: Any) -> _ir.Angle | None:
        """Returns None for an angle that changes from one round of a loop to the next."""
        if not (isinstance(angle, ParameterExpression) and angle.parameters):
            return float(angle)
        if used := angle.parameters.intersection(self.loop_parameters):
            self.used_loop_parameters |= used
            if not self.motionless:
                return None
        constant, terms = linear_form(angle)
        numbers = [self.symbols.setdefault(symbol, len(self.symbols)) for symbol in terms]
        return _ir.Linear(constant, list(zip(numbers, terms.values(), strict=True)))


def in_order(dag: DAGCircuit) -> Iterator[CircuitInstruction]:
    """Lists the instructions as they were added, but with the last measurements at the end."""
    nodes = dag.op_nodes()
    # A node is no key, since comparing two compares their gates' definitions.
    rank = {node._node_id: f"0{index:010}" for index, node in enumerate(nodes)}
    for node in dag.named_nodes("measure"):
        if next(dag.op_successors(node), None) is None:
            rank[node._node_id] = "1" + rank[node._node_id]
    for node in dag.topological_op_nodes(key=lambda node: rank.get(node._node_id, "")):
        yield node._to_circuit_instruction()


def modified(operation: Any) -> tuple[list[str], Any]:
    """Returns the IR's modifiers, outermost first, and the operation under them."""
    if isinstance(operation, ControlledGate):
        base, count = operation.base_gate, operation.num_ctrl_qubits
        # A controlled `u` may have a phase that its base lacks, and some gates have ancillas.
        plain = base.name in IR_NAMES and base.name != "u"
        if plain and operation.num_qubits == count + base.num_qubits:
            return controls(count, operation.ctrl_state), base
    if not isinstance(operation, AnnotatedOperation):
        return [], operation
    modifiers = []
    for modifier in reversed(operation.modifiers):
        if isinstance(modifier, InverseModifier):
            modifiers.append("inv")
        elif isinstance(modifier, ControlModifier):
            modifiers += controls(modifier.num_ctrl_qubits, modifier.ctrl_state)
        elif float(modifier.power).is_integer():
            modifiers.append(f"pow {int(modifier.power)}")
        else:
            # Which root is meant is Qiskit's to say.
            return [], operation
    return modifiers, operation.base_op


def controls(count: int, state: int) -> list[str]:
    return _ir.controls(state >> place & 1 for place in range(count))


def alone(operation: Any) -> QuantumCircuit:
    circuit = QuantumCircuit(operation.num_qubits, operation.num_clbits)
    circuit.append(operation, circuit.qubits, circuit.clbits, copy=False)
    return circuit


def definition(operation: Any) -> QuantumCircuit | None:
    """Returns an operation in simpler ones, or None if it is opaque."""
    if operation.name in ("reset", "delay"):
        return None
    try:
        if isinstance(operation, UnitaryGate):
            return unitaries.definition(operation)
        circuit = getattr(operation, "definition", None)
        if circuit is None:
            circuit = HighLevelSynthesis(qubits_initially_zero=False)(alone(operation))
            if any(step.name == operation.name for step in circuit.data):
                return None
    except (QiskitError, TypeError):
        return None
    return circuit


def opened(instruction: CircuitInstruction) -> list[CircuitInstruction] | None:
    """Returns the parts of an instruction, on its own qubits and bits."""
    circuit = definition(instruction.operation)
    return None if circuit is None else parts_of(circuit, instruction.qubits, instruction.clbits)


def parts_of(
    circuit: QuantumCircuit, qubits: Sequence[Any], bits: Sequence[Any] = ()
) -> list[CircuitInstruction]:
    whole = QuantumCircuit(list(qubits), list(bits))
    whole.compose(circuit, whole.qubits, whole.clbits, inplace=True)
    return [phase_gate(whole.global_phase), *whole.data]


def phase_gate(angle: Any) -> CircuitInstruction:
    return CircuitInstruction(GlobalPhaseGate(angle))


def linear_form(angle: ParameterExpression) -> tuple[float, dict[ParameterExpression, float]]:
    """Returns a constant and factors; a non-linear expression is one symbol of its own."""
    parameters = sorted(angle.parameters, key=lambda parameter: parameter.name)
    try:
        factors = {parameter: float(angle.gradient(parameter)) for parameter in parameters}
        return float(angle.bind(dict.fromkeys(parameters, 0))), factors
    except (TypeError, RuntimeError, ValueError, ZeroDivisionError):
        return 0.0, {angle: 1.0}
