"""Prints the CNOTs of Qiskit's level 3 with qpare's stages, over those of level 3 alone."""

import argparse
import statistics
import sys
from pathlib import Path

from device_figures import cnots, coupling_map, in_basis
from qiskit import QuantumCircuit

STAGES = {
    '`optimization_method="qpare"`': {"optimization_method": "qpare"},
    '`init_method="qpare"`': {"init_method": "qpare"},
    "Both": {"init_method": "qpare", "optimization_method": "qpare"},
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--max-cnots", type=int, default=10_000, help="before routing")
    args = parser.parse_args()
    ratios: dict[tuple[str, str], list[float]] = {}
    for source in sorted(args.folder.glob("*.qasm")):
        circuit = QuantumCircuit.from_qasm_file(str(source))
        if cnots(in_basis(circuit, optimization_level=0)) > args.max_cnots:
            continue
        for device in ("none", "heavy-hex"):
            options = {
                "optimization_level": 3,
                "qubits_initially_zero": False,
                "coupling_map": None
                if device == "none"
                else coupling_map(device, circuit.num_qubits),
            }
            alone = cnots(in_basis(circuit, **options))
            for stage, method in STAGES.items():
                ours = cnots(in_basis(circuit, **options, **method))
                print(source.stem, device, stage, alone, ours, file=sys.stderr)
                ratios.setdefault((stage, device), []).append(max(ours, 1) / max(alone, 1))
    print("| Stage | Device | Circuits | Geometric mean | Highest |")
    print("| --- | --- | ---: | ---: | ---: |")
    for (stage, device), values in ratios.items():
        mean = statistics.geometric_mean(values)
        print(f"| {stage} | {device} | {len(values)} | {mean:.2f} | {max(values):.2f} |")


if __name__ == "__main__":
    main()
