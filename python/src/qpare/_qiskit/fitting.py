"""Takes a circuit from the one basis that qpare wrote to the gates of each qubit and pair."""

from collections.abc import Callable, Mapping
from typing import Any

from qiskit.circuit import CircuitInstruction, QuantumCircuit
from qiskit.converters import circuit_to_dag

from qpare._qiskit.device import Device
from qpare._qiskit.export import Export
from qpare._qiskit.qubit_gates import QubitGates
from qpare._qiskit.rebuild import Rebuild
from qpare._request import Request

Spelling = Callable[[CircuitInstruction], QuantumCircuit | None]


class Fitting:
    """For a rebuilt circuit, whose regions are on the circuit's own qubits."""

    def __init__(self, circuit: QuantumCircuit, device: Device, request: Request) -> None:
        self.circuit, self.device, self.request = circuit, device, request
        self.wire_of: Mapping[Any, int] = {qubit: wire for wire, qubit in enumerate(circuit.qubits)}

    def run(self, untranslated: bool) -> QuantumCircuit:
        """`untranslated` says that some one-qubit gates were kept from qpare."""
        plain_pairs = self.device.pair_gates.is_plain or not self.device.pair_gates.natives
        if not plain_pairs:
            self.circuit = respelled(self.circuit, self.on_pair)
        alike = len(self.device.qubit_gates) == 1
        for gates, qubits in self.device.qubit_gates.items():
            written = plain_pairs and not untranslated and gates is self.device.usual_gates
            if gates.is_universal and not written:
                self.rewrite_runs(gates, qubits)
        if not alike or not all(gates.is_plain for gates in self.device.qubit_gates):
            self.circuit = respelled(self.circuit, self.on_qubit)
        return self.circuit

    def on_pair(self, step: CircuitInstruction) -> QuantumCircuit | None:
        if len(step.qubits) != 2:
            return None
        first, second = (self.wire_of[qubit] for qubit in step.qubits)
        return self.device.pair_gates.spell(step, (first, second))

    def on_qubit(self, step: CircuitInstruction) -> QuantumCircuit | None:
        for gates, qubits in self.device.qubit_gates.items() if len(step.qubits) == 1 else ():
            if qubits is None or self.wire_of[step.qubits[0]] in qubits:
                return gates.spell(step)
        return None

    def rewrite_runs(self, gates: QubitGates, qubits: set[int] | None) -> None:
        """Has qpare write the one-qubit gates on some qubits afresh, and shows it nothing else."""

        def hides(step: CircuitInstruction) -> bool:
            wires = [self.wire_of.get(qubit) for qubit in step.qubits]
            return len(wires) > 1 or (qubits is not None and not qubits.issuperset(wires))

        keep = {*self.request.items("keep"), *self.device.whole} - {"unitary"}
        export = Export(keep=keep, hides=hides, motionless=True)
        dag = circuit_to_dag(self.circuit, copy_operations=False)
        settings = {"basis": [*gates.basis, "cx"], "verify": self.request.has("verify")}
        body = Request.of(0, (), settings).run(export.text(dag)).body
        self.circuit = Rebuild(export, self.device.names).circuit(dag.copy_empty_like(), body)


def respelled(circuit: QuantumCircuit, spell: Spelling) -> QuantumCircuit:
    result = circuit.copy_empty_like()
    for step in circuit.data:
        if step.is_control_flow():
            blocks = [respelled(block, spell) for block in step.operation.blocks]
            result.append(step.replace(operation=step.operation.replace_blocks(blocks)), copy=False)
        elif (gates := spell(step)) is not None:
            result.compose(gates, step.qubits, inplace=True)
        else:
            result._append(step)
    return result
