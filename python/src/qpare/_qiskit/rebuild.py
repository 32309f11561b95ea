"""Makes a Qiskit circuit of what came back from the IR."""

from collections.abc import Sequence
from typing import Any

from qiskit.circuit import BreakLoopOp, CircuitInstruction, ContinueLoopOp, QuantumCircuit
from qiskit.circuit.library import Barrier, C3XGate, C4XGate, Measure, Reset

from qpare import _ir
from qpare._qiskit.export import IR_NAMES, STANDARD, Export

GATES = {ours: STANDARD[theirs].base_class for theirs, ours in IR_NAMES.items()}
GATES |= {"u3": GATES["u"], "c3x": C3XGate, "c4x": C4XGate, "reset": Reset}


class Rebuild:
    """One circuit's way back."""

    def __init__(self, export: Export) -> None:
        self.originals = export.originals
        self.symbols = list(export.symbols)

    def fill(self, circuit: QuantumCircuit, block: _ir.Block, bits: dict[int, Any]) -> None:
        """Appends a block. `bits` gives the circuit's bit for each of the IR's."""
        circuit.global_phase += _ir.value(block.phase, self.symbols)
        qubits = list(circuit.qubits)
        for step in block.steps:
            operands = [qubits[wire] for wire in step.wires]
            if step.head in GATES:
                gate = GATES[step.head](*(_ir.value(angle, self.symbols) for angle in step.angles))
                circuit._append(CircuitInstruction(gate, operands))
            else:
                circuit.append(self.other(step, operands, circuit, bits), copy=False)

    def other(
        self, step: _ir.Step, qubits: list[Any], circuit: QuantumCircuit, bits: dict[int, Any]
    ) -> CircuitInstruction:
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
