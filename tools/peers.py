"""Optimises one OpenQASM 2 file with a Python peer: peers.py PEER IN OUT.

Each peer is imported only when it runs, so that none pays for another's start-up.
"""

import sys
from collections.abc import Callable
from pathlib import Path


def with_qiskit(source: str) -> str:
    from qiskit import QuantumCircuit, qasm2, transpile

    circuit = QuantumCircuit.from_qasm_str(source)
    basis = ["cx", "rz", "sx", "x"]
    result = transpile(
        circuit,
        basis_gates=basis,
        optimization_level=3,
        seed_transpiler=0,
        # Without these, Qiskit assumes zeroed qubits and drops swaps by relabelling.
        qubits_initially_zero=False,
        routing_method="none",
    )
    return str(qasm2.dumps(result))


def with_pytket(source: str, paulis: bool = False) -> str:
    from pytket.circuit import OpType
    from pytket.passes import AutoRebase, FullPeepholeOptimise, GreedyPauliSimp
    from pytket.qasm.qasm import circuit_from_qasm_str, circuit_to_qasm_str

    circuit = circuit_from_qasm_str(source)
    if paulis:
        AutoRebase({OpType.CX, OpType.H, OpType.Rz, OpType.Rx}).apply(circuit)
        GreedyPauliSimp().apply(circuit)
        circuit.replace_implicit_wire_swaps()
    FullPeepholeOptimise(allow_swaps=False).apply(circuit)
    AutoRebase({OpType.CX, OpType.U3}).apply(circuit)
    return str(circuit_to_qasm_str(circuit))


def with_pyzx(source: str) -> str:
    import pyzx

    graph = pyzx.Circuit.from_qasm(source).to_basic_gates().to_graph()
    circuit = pyzx.Circuit.from_graph(pyzx.teleport_reduce(graph)).to_basic_gates()
    return str(pyzx.basic_optimization(circuit, do_swaps=False).to_qasm())


PEERS: dict[str, Callable[[str], str]] = {
    "qiskit": with_qiskit,
    "pytket": with_pytket,
    "pytket-pauli": lambda source: with_pytket(source, paulis=True),
    "pyzx": with_pyzx,
}

if __name__ == "__main__":
    peer, source_path, output_path = sys.argv[1:]
    text = PEERS[peer](Path(source_path).read_text(encoding="utf-8"))
    Path(output_path).write_text(text, encoding="utf-8")
