"""Optimises one OpenQASM 2 file with a Python peer: peers.py PEER IN OUT.

Each peer is imported only when it runs, so that none pays for another's start-up.
"""

import sys
from collections.abc import Callable
from pathlib import Path

Pairs = list[tuple[int, int]]


def with_qiskit(source: str, pairs: Pairs | None = None) -> str:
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
        routing_method=None if pairs else "none",
        coupling_map=[list(pair) for pair in pairs] if pairs else None,
    )
    return str(qasm2.dumps(result))


def with_pytket(source: str, paulis: bool = False, pairs: Pairs | None = None) -> str:
    from pytket import passes
    from pytket.architecture import Architecture
    from pytket.circuit import OpType
    from pytket.qasm.qasm import circuit_from_qasm_str, circuit_to_qasm_str

    circuit = circuit_from_qasm_str(source, maxwidth=4096)
    if paulis:
        passes.AutoRebase({OpType.CX, OpType.H, OpType.Rz, OpType.Rx}).apply(circuit)
        passes.GreedyPauliSimp().apply(circuit)
        circuit.replace_implicit_wire_swaps()
    passes.FullPeepholeOptimise(allow_swaps=False).apply(circuit)
    if pairs:
        device = Architecture(pairs)
        passes.DefaultMappingPass(device).apply(circuit)
        passes.DecomposeSwapsToCXs(device).apply(circuit)
        passes.KAKDecomposition(allow_swaps=False).apply(circuit)
        passes.CliffordSimp(allow_swaps=False).apply(circuit)
        passes.SynthesiseTket().apply(circuit)
    passes.AutoRebase({OpType.CX, OpType.U3}).apply(circuit)
    return str(circuit_to_qasm_str(circuit, maxwidth=4096))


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
