"""Joins measured counts with published ones: prints a Markdown table and draws a chart.

Usage: results_table.py TABLE.tsv DEFAULT.json T_OBJECTIVE.json CHART.svg

The JSON files are reports of `qpare optimize` on the circuits that the table names.
"""

import csv
import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt

PUBLISHED = {
    "input_cx": "Input",
    "paper_cx": "Paper",
    "staq_cx": "staq",
    "phasepoly_cx": "PhasePoly",
    "record_cx": "Record",
}


def read_counts(path: str, key: str) -> dict[str, str]:
    files = json.loads(Path(path).read_text(encoding="utf-8"))["files"]
    return {Path(file["file"]).stem: str(file["after"][key]) for file in files}


def draw(rows: list[dict[str, str]], path: str) -> None:
    rows = sorted(rows, key=lambda row: int(row["our_cx"]) / int(row["input_cx"]))
    figure, axes = plt.subplots(figsize=(10, 4.5), layout="constrained")
    series = {"paper_cx": "Paper", "record_cx": "Best published", "our_cx": "qpare -O2"}
    for (column, label), marker in zip(series.items(), "x_o", strict=True):
        shares = [int(row[column]) / int(row["input_cx"]) for row in rows]
        axes.plot([row["circuit"] for row in rows], shares, marker, label=label)
    axes.set(ylabel="CNOTs, as a share of the input's", ylim=(0, None))
    axes.tick_params(axis="x", labelrotation=90, labelsize=8)
    axes.legend()
    plt.rcParams["svg.fonttype"] = "none"
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    with open(sys.argv[1], encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    cnots, t_gates = read_counts(sys.argv[2], "cx"), read_counts(sys.argv[3], "t")
    for row in rows:
        row["our_cx"] = cnots[row["circuit"]]
        row["our_t"] = t_gates[row["circuit"]]
    columns = {"circuit": "Circuit", **PUBLISHED, "record_by": "Held by", "our_cx": "qpare"}
    columns |= {"record_t": "T record", "our_t": "qpare's T"}
    print("|", " | ".join(columns.values()), "|")
    print("|" + " --- |" * len(columns))
    for row in rows:
        print("|", " | ".join(row[column] for column in columns), "|")
    draw(rows, sys.argv[4])


if __name__ == "__main__":
    main()
