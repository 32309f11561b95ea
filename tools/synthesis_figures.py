"""Measures parity synthesis, and prints Markdown. It needs the benchmarks' build.

four-bits: every set of 4-bit parities, by each method, with a plot.
qiskit:    random sets, beside Qiskit's synth_cnot_phase_aam.
"""

import argparse
import itertools
import random
import statistics
import subprocess
import time
from pathlib import Path

BENCH = Path(__file__).resolve().parent.parent / "bench" / "target"
SETS_PER_ROW = 3


class Synthesiser:
    def __init__(self) -> None:
        classes = f"{BENCH}/classes:{BENCH}/dependency/*"
        command = ["java", "-cp", classes, "dev.qpare.bench.SynthesisRuns"]
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True)

    def run(
        self, method: str, outputs: str, qubits: int, parities: list[int], runs: int = 1
    ) -> tuple[int, float]:
        """Returns the CNOTs and the median seconds."""
        assert self.process.stdin and self.process.stdout
        print(method, outputs, qubits, runs, *parities, file=self.process.stdin, flush=True)
        cnots, seconds = self.process.stdout.readline().split()
        return int(cnots), float(seconds)


def four_bits(ours: Synthesiser, plot: Path) -> None:
    from matplotlib.figure import Figure

    sizes = range(1, 16)
    figure = Figure(figsize=(6, 3.6), layout="constrained")
    axes = figure.subplots()
    least: list[float] = []
    print("| Method | CNOTs in all | Over the minimum | At worst, for one size of set |")
    print("| --- | ---: | ---: | ---: |")
    for method in ("EXACT", "GRAY_SYNTH", "GREEDY"):
        counts = [
            [ours.run(method, "free", 4, list(s))[0] for s in itertools.combinations(sizes, size)]
            for size in sizes
        ]
        means = [statistics.fmean(of_size) for of_size in counts]
        total = sum(map(sum, counts))
        if not least:
            least, least_total = means, total
        excess, size = max((a / b - 1, n) for a, b, n in zip(means, least, sizes, strict=True))
        name = method.lower().replace("_", "-")
        print(f"| `{name}` | {total:,} | {total / least_total - 1:.1%} | {excess:.1%} ({size}) |")
        axes.plot(sizes, means, marker=".", label=name)
    axes.set(xlabel="parities in the set", ylabel="mean CNOTs", xticks=sizes)
    axes.legend()
    figure.savefig(plot, metadata={"Date": None})


def by_qiskit(qubits: int, parities: list[int]) -> tuple[int, float]:
    from qiskit.synthesis import synth_cnot_phase_aam

    table = [[(parity >> qubit) & 1 for parity in parities] for qubit in range(qubits)]
    start = time.perf_counter()
    circuit = synth_cnot_phase_aam(table, ["t"] * len(parities))
    return circuit.count_ops()["cx"], time.perf_counter() - start


def random_set(dice: random.Random, qubits: int, size: int, density: float) -> list[int]:
    parities: set[int] = set()
    while len(parities) < size:
        parity = sum(1 << qubit for qubit in range(qubits) if dice.random() < density)
        if parity.bit_count() > 1:
            parities.add(parity)
    return sorted(parities)


def beside_qiskit(ours: Synthesiser) -> None:
    dice = random.Random(0)
    for _ in range(20):
        ours.run("GRAY_SYNTH", "restored", 16, random_set(dice, 16, 64, 0.5), runs=200)
    by_qiskit(8, random_set(dice, 8, 16, 0.5))
    print("| Qubits | Parities | Ones | Qiskit | `gray-synth` | `best` | Ratio | Speed-up |")
    print("|" + " ---: |" * 8)
    for qubits, per_qubit, density in itertools.product((8, 16, 32), (2, 12), (0.2, 0.5)):
        size = per_qubit * qubits
        sets = [random_set(dice, qubits, size, density) for _ in range(SETS_PER_ROW)]
        theirs = [by_qiskit(qubits, parities) for parities in sets]
        gray = [ours.run("GRAY_SYNTH", "restored", qubits, parities, 51) for parities in sets]
        best = [ours.run("BEST", "restored", qubits, parities) for parities in sets]
        cnots = [statistics.fmean(count for count, _ in runs) for runs in (theirs, gray, best)]
        speed_up = sum(seconds for _, seconds in theirs) / sum(seconds for _, seconds in gray)
        cells = [qubits, size, f"{density:.0%}", *(f"{count:.0f}" for count in cnots)]
        cells += [f"{cnots[2] / cnots[0]:.2f}", f"{speed_up:.0f}"]
        print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("experiment", choices=["four-bits", "qiskit"])
    parser.add_argument("--plot", type=Path, default=Path("target/four-bits.svg"))
    args = parser.parse_args()
    if args.experiment == "four-bits":
        four_bits(Synthesiser(), args.plot)
    else:
        beside_qiskit(Synthesiser())
