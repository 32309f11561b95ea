"""Exports seeded random circuits from other toolkits, optimises them, and compares in Qiskit.

Every result must load in Qiskit's default readers and, if it is OpenQASM 3, in the reference
parser. Exits with 1 if one does not, or means something else.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import cirq
import numpy as np
import openqasm3
import pytket.qasm
import pyzx
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.circuit import Parameter
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator

QUBITS = 4


def dynamic_circuit(seed: int) -> QuantumCircuit:
    angle, circuit = Parameter("theta"), QuantumCircuit(QUBITS, 1)
    circuit.compose(random_circuit(QUBITS, 3, seed=seed), inplace=True)
    circuit.rzz(angle, 0, 1)
    circuit.rzz(angle / 2, 1, 0)
    circuit.measure(0, 0)
    with circuit.if_test((circuit.clbits[0], 1)) as otherwise:
        circuit.compose(random_circuit(QUBITS, 3, seed=seed + 1), inplace=True)
    with otherwise:
        circuit.ccx(0, 1, 2)
        circuit.ccx(1, 0, 2)
        circuit.rx(angle, 3)
    with circuit.for_loop(range(3)):
        circuit.t(2)
        circuit.cx(2, 3)
    return circuit


def tket_text(seed: int) -> str:
    choice, circuit = random.Random(seed), pytket.Circuit(QUBITS)
    for _ in range(10):
        a, b, c = choice.sample(range(QUBITS), 3)
        circuit.H(a).CX(a, b).Rz(choice.choice([0.25, choice.random()]), b).CCX(c, a, b)
    return str(pytket.qasm.circuit_to_qasm_str(circuit))


def exports(seed: int) -> Iterator[tuple[str, str]]:
    yield "qiskit2", qasm2.dumps(random_circuit(QUBITS, 8, seed=seed))
    yield "qiskit3", qasm3.dumps(random_circuit(QUBITS, 8, seed=seed))
    yield "dynamic", qasm3.dumps(dynamic_circuit(seed))
    yield "cirq", cirq.testing.random_circuit(QUBITS, 20, 0.9, random_state=seed).to_qasm()
    yield "pytket", tket_text(seed)
    yield "pyzx", pyzx.generate.CNOT_HAD_PHASE_circuit(QUBITS, 60, seed=seed).to_qasm()


def load(text: str, strict: bool) -> QuantumCircuit:
    if "OPENQASM 3" in text:
        openqasm3.parse(text)
        return qasm3.loads(text)
    return qasm2.loads(text, custom_instructions=() if strict else qasm2.LEGACY_CUSTOM_INSTRUCTIONS)


def branch(circuit: QuantumCircuit, outcome: int) -> Operator:
    """Returns the operator of the run in which every measurement has this outcome."""
    total = Operator(QuantumCircuit(circuit.num_qubits))
    for step in circuit.data:
        operation = step.operation
        if step.name == "measure":
            parts = [Operator(np.diag([1 - outcome, outcome]))]
        elif step.name == "if_else":
            taken = 0 if operation.condition[1] == outcome else 1
            parts = [branch(block, outcome) for block in operation.blocks[taken : taken + 1]]
        elif step.name == "for_loop":
            parts = [branch(operation.blocks[0], outcome)] * len(operation.params[0])
        else:
            parts = [Operator(operation)]
        for part in parts:
            total = total.compose(part, [circuit.find_bit(qubit).index for qubit in step.qubits])
    return total


def agree(first: QuantumCircuit, second: QuantumCircuit) -> bool:
    first, second = (c.assign_parameters([0.37] * c.num_parameters) for c in (first, second))
    return all(branch(first, outcome).equiv(branch(second, outcome)) for outcome in (0, 1))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=20)
    parser.add_argument("--level", default="2")
    arguments = parser.parse_args()
    command = os.environ.get("QPARE", str(Path(__file__).parent.parent / "qpare"))
    texts = {
        f"{tool}_{seed}.qasm": text
        for seed in range(arguments.rounds)
        for tool, text in exports(seed)
    }
    with tempfile.TemporaryDirectory() as inputs, tempfile.TemporaryDirectory() as outputs:
        for name, text in texts.items():
            Path(inputs, name).write_text(text, encoding="utf-8")
        flags = ["-o", outputs, "--quiet", f"-O{arguments.level}"]
        subprocess.run([command, "optimize", inputs, *flags], check=True)
        results = {name: Path(outputs, name).read_text(encoding="utf-8") for name in texts}
    wrong = [
        name
        for name, text in texts.items()
        if not agree(load(text, strict=False), load(results[name], strict=True))
    ]
    print(f"{len(texts)} circuits, different: {wrong or 'none'}")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
