"""Draws CNOTs and CNOT depth beside Qiskit's and pytket's, on all pairs and on a heavy-hex map.

Each argument is a label and a file, as in "Chemistry: LiH=lih.qasm". It prints the figures too.
"""

import argparse
import re
import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
from command import QPARE, counts
from peers import Pairs, with_pytket, with_qiskit
from qiskit.transpiler import CouplingMap

DISTANCE = 7
MEASURES = {"cx": "CNOTs", "cx_depth": "CNOT depth"}
COLOURS = {"Qiskit": "#b8b8b8", "pytket": "#7f8fa6", "qpare": "#d9480f"}
Figures = dict[str, dict[str, int]]


def measure(source: Path, pairs: Pairs | None, output: Path) -> Figures:
    def counted(text: str) -> dict[str, int]:
        output.write_text(text, encoding="utf-8")
        return counts(output, tuple(MEASURES))

    def run(*flags: str) -> str:
        command = [QPARE, "optimize", "-q", str(source), *flags]
        return subprocess.run(command, capture_output=True, check=True, text=True).stdout

    text = source.read_text(encoding="utf-8")
    # GreedyPauliSimp refuses barriers, and would move measurements where routing refuses them.
    gates = re.sub(r"(?m)^\s*(barrier|measure)\b[^;]*;", "", text)
    pytket = [counted(with_pytket(gates, paulis, pairs)) for paulis in (False, True)]
    routing = ["--coupling", f"heavy-hex:{DISTANCE}", "--route"] if pairs else []
    return {
        "Qiskit": counted(with_qiskit(text, pairs)),
        "pytket": min(pytket, key=lambda figures: figures["cx"]),
        "qpare": counted(run("--verify", *routing)),
    }


def draw(results: dict[str, dict[str, Figures]], path: Path) -> None:
    columns = [(device, key) for device in results for key in MEASURES]
    figure, panels = plt.subplots(1, len(columns), figsize=(11, 3.6), sharey=True, layout="tight")
    for panel, (device, key) in zip(panels, columns, strict=True):
        rows = results[device]
        for offset, (tool, colour) in enumerate(COLOURS.items()):
            values = [row[tool][key] for row in rows.values()]
            shares = [row[tool][key] / max(t[key] for t in row.values()) for row in rows.values()]
            places = [4 * k + offset for k in range(len(rows))]
            bars = panel.barh(places, shares, height=1, color=colour, label=tool)
            panel.bar_label(bars, [f"{value:,}" for value in values], padding=2, fontsize=7)
        panel.set(title=f"{MEASURES[key]}, {device}", xlim=(0, 1.25), xticks=[])
        panel.set_yticks([4 * k + 1 for k in range(len(rows))], list(rows))
        panel.spines[["top", "right", "bottom"]].set_visible(False)
    panels[0].invert_yaxis()
    figure.legend(
        *panels[0].get_legend_handles_labels(), loc="lower center", ncols=3, frameon=False
    )
    figure.tight_layout(rect=(0, 0.05, 1, 1))
    figure.set_layout_engine("none")
    plt.rcParams["svg.fonttype"] = "none"
    figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chart", type=Path)
    parser.add_argument("circuits", nargs="+", metavar="LABEL=FILE")
    args = parser.parse_args()
    hexagons = [(a, b) for a, b in CouplingMap.from_heavy_hex(DISTANCE).get_edges()]
    results: dict[str, dict[str, Figures]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        for device, pairs in {"all pairs": None, "heavy-hex": hexagons}.items():
            for label, _, file in (circuit.rpartition("=") for circuit in args.circuits):
                figures = measure(Path(file), pairs, Path(scratch, "out.qasm"))
                results.setdefault(device, {})[label] = figures
                print(device, label, figures, flush=True)
    draw(results, args.chart)


if __name__ == "__main__":
    main()
