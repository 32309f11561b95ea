"""Prints qpare's time and peak memory on seeded random circuits of growing size."""

import argparse
import itertools
import random
import tempfile
from pathlib import Path

from command import QPARE
from compare import measure

QUBITS = {"deep": 20, "wide": 10_000}
# Each gate's share, in percent.
MIX = {"cx": 35, "h": 15, "t": 15, "tdg": 15, "s": 5, "x": 5, "rz": 8, "ccx": 2}
NEIGHBOURHOOD = 20


def write_circuit(path: Path, qubits: int, gates: int) -> None:
    """A gate's qubits are near each other, so that there is something to optimise."""
    dice = random.Random(0)
    with path.open("w", encoding="utf-8") as file:
        file.write(f'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[{qubits}];\n')
        for gate in dice.choices(list(MIX), list(MIX.values()), k=gates):
            first = dice.randrange(qubits)
            offsets = [0, *dice.sample(range(1, NEIGHBOURHOOD), gate.count("c"))]
            operands = ",".join(f"q[{(first + offset) % qubits}]" for offset in offsets)
            angle = f"({dice.uniform(-3, 3)})" if gate == "rz" else ""
            file.write(f"{gate}{angle} {operands};\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--levels", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--gates", type=int, nargs="+", default=[10**5, 10**6, 10**7])
    parser.add_argument("--timeout", type=float, default=3600, help="seconds for each run")
    args = parser.parse_args()
    print("| Circuit | Gates | Level | Seconds | Megabytes |")
    print("| --- | ---: | --- | ---: | ---: |")
    with tempfile.TemporaryDirectory() as scratch:
        source, output = Path(scratch, "in.qasm"), Path(scratch, "out.qasm")
        for shape, gates in itertools.product(QUBITS, args.gates):
            write_circuit(source, QUBITS[shape], gates)
            for level in args.levels:
                command = [QPARE, "optimize", str(source), "-o", str(output), f"-O{level}"]
                row = measure(command, args.timeout)
                seconds = f"{row['seconds']:.1f}" if row["status"] == "done" else row["status"]
                cells = [shape, f"{gates:,}", f"`-O{level}`", seconds, f"{row['megabytes']:,}"]
                print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
