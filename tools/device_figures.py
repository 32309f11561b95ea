"""Routes folders of OpenQASM 2 files, optimises them on the map, and prints a Markdown table.

swaps:  routed on a line by moving each CNOT's control with plain swaps, there and back.
qiskit: transpiled at level 3 for a line, a grid and a heavy-hex map.

Exits with 1 if a result is wrong, worse, off the map or outside the basis.
"""

import argparse
import itertools
import json
import math
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from command import QPARE, verdict
from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.transpiler import CouplingMap

BASIS = ["cx", "rz", "sx", "x"]
NOT_GATES = ["measure", "reset", "barrier", "if_else"]


def coupling_map(shape: str, qubits: int) -> CouplingMap:
    if shape == "line":
        return CouplingMap.from_line(qubits)
    if shape == "grid":
        rows = math.isqrt(qubits)
        return CouplingMap.from_grid(rows, math.ceil(qubits / rows))
    sizes = (CouplingMap.from_heavy_hex(distance) for distance in itertools.count(3, 2))
    return next(candidate for candidate in sizes if candidate.size() >= qubits)


def in_basis(circuit: QuantumCircuit, **options: object) -> QuantumCircuit:
    return transpile(circuit, basis_gates=BASIS, seed_transpiler=0, **options)


def routed_by_swaps(circuit: QuantumCircuit) -> QuantumCircuit:
    routed = circuit.copy_empty_like()
    for step in circuit.data:
        if step.name != "cx":
            routed.append(step)
            continue
        control, target = (circuit.find_bit(qubit).index for qubit in step.qubits)
        path = range(control, target, 1 if target > control else -1)
        swaps = [pair for a, b in itertools.pairwise(path) for pair in ((a, b), (b, a), (a, b))]
        for pair in [*swaps, (path[-1], target), *reversed(swaps)]:
            routed.cx(*pair)
    return routed


def gates(circuit: QuantumCircuit) -> list[tuple[str, tuple[int, ...]]]:
    """Returns each gate's name and qubits, conditional gates included."""
    found: list[tuple[str, tuple[int, ...]]] = []
    for step in circuit.data:
        qubits = tuple(circuit.find_bit(qubit).index for qubit in step.qubits)
        if step.is_control_flow():
            for block in step.operation.blocks:
                found += [(name, tuple(qubits[i] for i in inner)) for name, inner in gates(block)]
        elif step.name not in NOT_GATES:
            found.append((step.name, qubits))
    return found


def one_gate_per_if(circuit: QuantumCircuit) -> QuantumCircuit:
    """Qiskit writes OpenQASM 2 only where an `if` has one gate, on the outer circuit's own bits."""
    flat = circuit.copy_empty_like()
    for step in circuit.data:
        if not step.is_control_flow():
            flat.append(step)
            continue
        body = step.operation.blocks[0]
        outer = dict(zip([*body.qubits, *body.clbits], [*step.qubits, *step.clbits], strict=True))
        for gate in body.data:
            with flat.if_test(step.operation.condition):
                qubits, clbits = ([outer[b] for b in bits] for bits in (gate.qubits, gate.clbits))
                flat.append(gate.operation, qubits, clbits)
    return flat


def cnots(circuit: QuantumCircuit) -> int:
    return sum(len(qubits) == 2 for _, qubits in gates(circuit))


def optimise(
    circuits: dict[str, QuantumCircuit], device: CouplingMap, flags: list[str]
) -> list[tuple[int, int, str]]:
    """Runs one batch. Returns each circuit's CNOTs before and after, and a verdict."""
    edges = set(device.get_edges())
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        inputs, outputs, map_file = (Path(scratch, name) for name in ("in", "out", "map.json"))
        inputs.mkdir()
        map_file.write_text(json.dumps(sorted(edges)), encoding="utf-8")
        for name, circuit in circuits.items():
            qasm2.dump(one_gate_per_if(circuit), inputs / name)
        command = [QPARE, "optimize", str(inputs), "-o", str(outputs), "--coupling", str(map_file)]
        subprocess.run(
            [*command, "--basis", ",".join(BASIS), *flags], stdout=sys.stderr, check=True
        )
        for name, before in circuits.items():
            after = QuantumCircuit.from_qasm_file(str(outputs / name))
            fits = all(g in BASIS and (len(q) == 1 or q in edges) for g, q in gates(after))
            status = verdict(inputs / name, outputs / name, 60) if fits else "off the device"
            print(name, cnots(before), cnots(after), status, file=sys.stderr)
            results.append((cnots(before), cnots(after), status))
    return results


def experiment(folder: Path, shape: str, args: argparse.Namespace) -> list[tuple[int, int, str]]:
    batches: dict[int, dict[str, QuantumCircuit]] = {}
    for source in sorted(folder.glob(f"{args.only}.qasm")):
        circuit = QuantumCircuit.from_qasm_file(str(source))
        if circuit.num_qubits > args.max_qubits:
            continue
        plain = in_basis(circuit, optimization_level=0, qubits_initially_zero=False)
        if cnots(plain) > args.max_cnots:
            continue
        device = coupling_map(shape, circuit.num_qubits)
        if args.router == "swaps":
            routed = routed_by_swaps(plain)
        else:
            routed = in_basis(circuit, optimization_level=3, coupling_map=device)
        batches.setdefault(device.size(), {})[source.name] = routed
    return [
        result
        for size, batch in batches.items()
        for result in optimise(batch, coupling_map(shape, size), [f"-O{args.level}"])
    ]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("router", choices=["swaps", "qiskit"])
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--only", default="*", help="a glob on the circuits' names")
    parser.add_argument("--max-qubits", type=int, default=math.inf)
    parser.add_argument("--max-cnots", type=int, default=2500, help="before routing")
    parser.add_argument("--level", type=int, default=2)
    args = parser.parse_args()
    print(
        "| Folder | Map | Circuits | CNOTs in | CNOTs out | Geometric mean | Undecided | Faults |"
    )
    print("| --- | --- |" + " ---: |" * 6)
    all_faults = 0
    shapes = ["line"] if args.router == "swaps" else ["line", "grid", "heavy-hex"]
    for folder, shape in itertools.product(args.folders, shapes):
        results = experiment(folder, shape, args)
        if not results:
            parser.error(f"no circuits in {folder} within the limits")
        before, after, statuses = zip(*results, strict=True)
        mean = statistics.geometric_mean(max(new, 1) / max(old, 1) for old, new, _ in results)
        faults = sum(new > old or s not in ("equal", "undecided") for old, new, s in results)
        all_faults += faults
        cells = [folder.name, shape, len(results), sum(before), sum(after), f"{mean:.3f}"]
        cells += [statuses.count("undecided"), faults]
        print("|", " | ".join(map(str, cells)), "|", flush=True)
    return int(all_faults > 0)


if __name__ == "__main__":
    sys.exit(main())
