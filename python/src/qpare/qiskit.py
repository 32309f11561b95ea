"""qpare as a pass of Qiskit's transpiler."""

import json
import tempfile
from collections.abc import Sequence
from pathlib import Path

from qiskit.circuit import QuantumCircuit
from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import CouplingMap, TransformationPass

from qpare import optimize
from qpare._passage import Passage

__all__ = ["QparePass"]


class QparePass(TransformationPass):  # type: ignore[misc]
    """Optimises a circuit and the blocks of its control flow, with the exact global phase.

    With a `coupling_map`, the circuit must be routed, and stays on coupled pairs in either
    direction. `flags` are those of `qpare optimize`.
    """

    def __init__(
        self, *, level: int = 2, coupling_map: CouplingMap | None = None, flags: Sequence[str] = ()
    ) -> None:
        super().__init__()
        self._level, self._coupling_map, self._flags = level, coupling_map, list(flags)

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        circuit = dag_to_circuit(dag, copy_operations=False)
        return circuit_to_dag(self._optimize(circuit, list(range(circuit.num_qubits))))

    def _optimize(self, circuit: QuantumCircuit, physical: list[int]) -> QuantumCircuit:
        passage = Passage(circuit)
        text = passage.write(routed=self._coupling_map is not None)
        for number, step in enumerate(passage.unknown):
            if step.is_control_flow():
                inner = [physical[circuit.find_bit(qubit).index] for qubit in step.qubits]
                blocks = [self._optimize(block, inner) for block in step.operation.blocks]
                operation = step.operation.replace_blocks(blocks)
                passage.unknown[number] = step.replace(operation=operation)
        flags = [*self._flags, "--emit", "ir"]
        if self._coupling_map is None:
            return passage.read(optimize(text, level=self._level, flags=flags))
        wires = {qubit: wire for wire, qubit in enumerate(physical)}
        pairs = [(wires[a], wires[b]) for a, b in self._coupling_map if {a, b} <= wires.keys()]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "coupling.json")
            path.write_text(json.dumps(pairs + [(b, a) for a, b in pairs]), encoding="utf-8")
            flags += ["--coupling", str(path) if pairs else "keep"]
            return passage.read(optimize(text, level=self._level, flags=flags))
