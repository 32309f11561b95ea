"""Makes a Qiskit circuit of what came back from the IR."""

import math
from collections.abc import Container, Sequence
from typing import Any

from qiskit.circuit import BreakLoopOp, CircuitInstruction, ContinueLoopOp, IfElseOp, QuantumCircuit
from qiskit.circuit.library import Barrier, C3XGate, C4XGate, Measure, Reset, XXPlusYYGate
from qiskit.converters import dag_to_circuit
from qiskit.dagcircuit import DAGCircuit

from qpare import _collector, _ir
from qpare._qiskit.export import IR_NAMES, STANDARD, Export
from qpare._qiskit.scratch import Scratch

# The IR's gates that have no name among Qiskit's standard ones.
GATES = {
    "c3x": C3XGate,
    "c4x": C4XGate,
    "reset": Reset,
    "sqrt_iswap": lambda: XXPlusYYGate(-math.pi / 2),
}
# Qiskit's two names for one gate: the one that it prefers, and the old one.
SYNONYMS = {"u3": ("u", "u3"), "p": ("p", "u1"), "cp": ("cp", "cu1")}


class Rebuild:
    """One circuit's way back. A gate with two names gets one that is `offered`."""

    def __init__(self, export: Export, offered: Container[str] = ()) -> None:
        self.originals = export.originals
        self.scratch = Scratch()
        self.symbols = list(export.symbols)
        self.loop_parameters = export.used_loop_parameters
        names = {ours: theirs for theirs, ours in IR_NAMES.items()}
        for ours, (usual, old) in SYNONYMS.items():
            names[ours] = old if old in offered and usual not in offered else usual
        self.standard = {ours: STANDARD[theirs]._standard_gate for ours, theirs in names.items()}

    @_collector.paused()
    def circuit(self, empty: DAGCircuit, body: _ir.Block) -> QuantumCircuit:
        result = dag_to_circuit(empty)
        self.fill(result, body, dict(enumerate(result.clbits)))
        # A parameter whose gates all cancelled must still take a value.
        parameters = {each for symbol in self.symbols for each in symbol.parameters}
        for parameter in parameters - self.loop_parameters:
            if not result.has_parameter(parameter):
                result.global_phase += 0 * parameter
        return result

    def fill(self, circuit: QuantumCircuit, block: _ir.Block, bits: dict[int, Any]) -> None:
        """Appends a block. `bits` gives the circuit's bit for each of the IR's."""
        circuit.global_phase += _ir.value(block.phase, self.symbols)
        qubits = list(circuit.qubits)
        made: dict[int, CircuitInstruction] = {}
        for step in block.steps:
            if (instruction := made.get(id(step))) is None:
                operands = [qubits[wire] for wire in step.wires]
                if step.head not in self.standard:
                    circuit.append(self.other(step, operands, circuit, bits), copy=False)
                    continue
                # This makes no Python object of the gate, which would take most of the time.
                angles = [_ir.value(angle, self.symbols) for angle in step.angles]
                gate = self.standard[step.head]
                instruction = made[id(step)] = CircuitInstruction.from_standard(
                    gate, operands, angles
                )
            circuit._data.append(instruction)

    def other(
        self, step: _ir.Step, qubits: list[Any], circuit: QuantumCircuit, bits: dict[int, Any]
    ) -> CircuitInstruction:
        if step.head in GATES:
            return CircuitInstruction(GATES[step.head](), qubits)
        if (register := self.scratch.register_of(step, circuit)) is not None:
            if step.kind == "measure":
                return CircuitInstruction(Measure(), qubits, register)
            correction = QuantumCircuit(qubits, register)
            self.fill(correction, step.blocks[0], {})
            return CircuitInstruction(IfElseOp((register, 1), correction), qubits, register)
        if step.kind == "measure":
            return CircuitInstruction(Measure(), qubits, [bits[step.bit]])
        if step.kind == "barrier":
            return CircuitInstruction(Barrier(len(qubits)), qubits)
        if step.number is None:
            jump = BreakLoopOp if "break" in step.head else ContinueLoopOp
            operation = jump(circuit.num_qubits, circuit.num_clbits)
            return CircuitInstruction(operation, circuit.qubits, circuit.clbits)
        original = self.originals[step.number]
        if step.kind != "flow":
            return original.replace(qubits=qubits)
        index_of = {bit: index for index, bit in bits.items()}
        indices = [index_of[bit] for bit in original.clbits]
        pairs = zip(step.blocks, original.operation.blocks, strict=False)
        blocks = [self.region(block, old, qubits, indices) for block, old in pairs]
        operation = original.operation.replace_blocks(blocks)
        return CircuitInstruction(operation, qubits, original.clbits)

    def region(
        self, block: _ir.Block, old: QuantumCircuit, qubits: list[Any], indices: Sequence[int]
    ) -> QuantumCircuit:
        """Routing may have widened the region, so it cannot be a copy of the old one."""
        circuit = QuantumCircuit(qubits, old.clbits, *old.cregs, captures=old.iter_captures())
        for variable in old.iter_declared_vars():
            circuit.add_uninitialized_var(variable)
        for stretch in old.iter_declared_stretches():
            circuit.add_stretch(stretch)
        self.fill(circuit, block, dict(zip(indices, old.clbits, strict=True)))
        return circuit
