"""Measures --feed-forward, proves each result, and prints Markdown.

toffolis FOLDER: its circuits that have a `gadget_t` in its table.tsv, beside the lower of that and
                 `record_t`.
rotations FILE...: the T gates at an error of 1e-3, with no ancilla, one, and 100.
"""

import argparse
import csv
import json
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from command import QPARE


def report_of(circuit: Path, *flags: str) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        command = [QPARE, "optimize", str(circuit), "-q", "--report", str(report), *flags]
        command += ["--objective=t", "--feed-forward", "--verify"]
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return json.loads(report.read_bytes())["files"][0]


def toffolis(folder: Path, flags: list[str]) -> None:
    print("| Circuit | Input | Best published | qpare | Ancillas | Measurement depth |")
    print("| --- " * 6 + "|")
    ratios = []
    for row in csv.DictReader((folder / "table.tsv").read_text().splitlines(), delimiter="\t"):
        if row["gadget_t"]:
            report = report_of(folder / f"{row['circuit']}.qasm", "--ancillas=2000", *flags)
            best = min(int(row["gadget_t"]), int(row["record_t"]))
            ours = report["resources"]
            cells = [row["circuit"], report["before"]["t"], best, ours["t"]]
            cells += [len(report["ancillas"]), ours["measurement_depth"]]
            print("|", " | ".join(map(str, cells)), "|", flush=True)
            ratios.append(ours["t"] / best)
    print(f"\nGeometric mean of {len(ratios)} ratios: {statistics.geometric_mean(ratios):.3f}")


def rotations(circuits: list[Path]) -> None:
    print("| Circuit | Ancillas allowed | Used | T as written | T expected |")
    print("| --- " * 5 + "|")
    for circuit in circuits:
        for allowed in (0, 1, 100):
            report = report_of(circuit, "--approximate=1e-3", f"--ancillas={allowed}")
            ours = report["resources"]
            cells = [circuit.stem, allowed, len(report.get("ancillas", ())), ours["t"]]
            print("|", " | ".join(map(str, [*cells, round(ours["expected_t"])])), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("figure", choices=["toffolis", "rotations"])
    parser.add_argument("paths", type=Path, nargs="+")
    parser.add_argument("--flags", default="-O3 --time 20", help="for toffolis")
    arguments = parser.parse_args()
    if arguments.figure == "toffolis":
        toffolis(arguments.paths[0], arguments.flags.split())
    else:
        rotations(arguments.paths)


if __name__ == "__main__":
    main()
