"""Compiles for the fake backends of qiskit-ibm-runtime, and judges the results with IBM's tools.

    python tools/fake_backends.py [REGEX]

Each result must pass the runtime's own ISA check and give the input's outcomes in Aer. The table
also has the chance that no gate or measurement fails, beside that of Qiskit's level 3.
"""

import math
import re
import sys
import warnings
from collections.abc import Iterator
from typing import Any

import qiskit
from qiskit import QuantumCircuit
from qiskit.providers import BackendV2
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime import fake_provider
from qiskit_ibm_runtime.utils.utils import is_isa_circuit
from qpare.qiskit import transpile

SHOTS = 4000
# Sampling alone stays below 0.04 with these few outcomes.
MOST_DISTANCE = 0.06


def names() -> list[str]:
    found = vars(fake_provider).items()
    return sorted(n for n, kind in found if isinstance(kind, type) and issubclass(kind, BackendV2))


def start(width: int) -> QuantumCircuit:
    circuit = QuantumCircuit(width, width)
    for qubit in range(width):
        circuit.ry(0.7 + 0.5 * qubit, qubit)
    if width >= 4:
        circuit.ccx(0, 1, 2)
        circuit.cp(0.9, 3, 0)
        circuit.h(0)
    return circuit


def circuits(target: Any) -> Iterator[tuple[str, QuantumCircuit]]:
    """Lists a static circuit, and one for each kind of control flow that the target has."""
    width = min(4, target.num_qubits)
    for kind in ("static", "if_else", "for_loop", "switch_case", "while_loop"):
        if kind != "static" and kind not in target:
            continue
        circuit = start(width)
        if kind != "static":
            circuit.measure(2, 2)
            add_flow(circuit, kind)
        if width >= 4:
            circuit.ccx(1, 3, 0)
            circuit.rzz(-2.0, 1, 2)
            circuit.h(1)
        circuit.measure(range(width), range(width))
        yield kind, circuit


def add_flow(circuit: QuantumCircuit, kind: str) -> None:
    if kind == "if_else":
        with circuit.if_test((2, 1)) as otherwise:
            circuit.cswap(0, 1, 3)
        with otherwise:
            circuit.reset(2)
            circuit.cry(1.3, 3, 2)
    elif kind == "for_loop":
        with circuit.for_loop(range(1, 3)) as index:
            circuit.crx(index, 0, 3)
            circuit.ccx(3, 2, 1)
    elif kind == "switch_case":
        with circuit.switch(circuit.cregs[0]) as case:
            with case(4):
                circuit.ch(3, 1)
            with case(case.DEFAULT):
                circuit.cx(0, 3)
    else:
        with circuit.while_loop((2, 1)):
            circuit.cx(0, 3)
            circuit.h(2)
            circuit.measure(2, 2)


def distance(first: QuantumCircuit, second: QuantumCircuit) -> float:
    simulator = AerSimulator(seed_simulator=1)
    a, b = (simulator.run(each, shots=SHOTS).result().get_counts() for each in (first, second))
    return float(sum(abs(a.get(key, 0) - b.get(key, 0)) for key in {*a, *b}) / (2 * SHOTS))


def odds(circuit: QuantumCircuit, target: Any) -> float:
    places = ((s.name, tuple(circuit.find_bit(q).index for q in s.qubits)) for s in circuit.data)
    return math.prod(1 - (target[name][qubits].error or 0) for name, qubits in places)


def faults(backend: Any) -> Iterator[str]:
    for kind, circuit in circuits(backend.target):
        with warnings.catch_warnings():
            warnings.filterwarnings("error", "qpare")
            result = transpile(circuit, backend)
        if complaint := is_isa_circuit(result, backend.target):
            yield f"{kind}: {complaint}"
        reference = qiskit.transpile(circuit, AerSimulator(), optimization_level=0)
        if (gap := distance(reference, result)) > MOST_DISTANCE:
            yield f"{kind}: the outcomes differ by {gap:.2f}"


def main() -> int:
    failed = 0
    for name in filter(re.compile("".join(sys.argv[1:])).search, names()):
        backend = getattr(fake_provider, name)()
        _, circuit = next(circuits(backend.target))
        ours = odds(transpile(circuit, backend), backend.target)
        try:
            rival = qiskit.transpile(circuit, backend, optimization_level=3, seed_transpiler=0)
            theirs = f"{odds(rival, backend.target):.3f}"
        except qiskit.transpiler.TranspilerError:
            theirs = "fails"
        found = list(faults(backend))
        failed += bool(found)
        print(f"{name:22} qpare {ours:.3f}  Qiskit {theirs}", *found, sep="  ", flush=True)
    print(f"{failed} backends with a fault")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
