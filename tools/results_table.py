"""Joins measured counts with published ones: prints a Markdown table and draws a chart.

Usage: results_table.py TABLE.tsv DEFAULT_SCORES LONG_SCORES CHART.svg

A scores file has a line for each circuit: its name, then pairs such as cx=12.
"""

import csv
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


def read_scores(path: str) -> dict[str, dict[str, str]]:
    lines = (line.split() for line in Path(path).read_text(encoding="utf-8").splitlines())
    return {
        words[0]: dict(word.split("=", 1) for word in words[1:] if "=" in word)
        for words in lines
        if words
    }


def draw(rows: list[dict[str, str]], path: str) -> None:
    rows = sorted(rows, key=lambda row: int(row["long_cx"]) / int(row["input_cx"]))
    figure, axes = plt.subplots(figsize=(10, 4.5), layout="constrained")
    series = {"paper_cx": "Paper", "record_cx": "Best published", "long_cx": "qpare -O3 --time 8"}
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
    default, long = read_scores(sys.argv[2]), read_scores(sys.argv[3])
    for row in rows:
        row["default_cx"] = default[row["circuit"]]["cx"]
        row["long_cx"] = long[row["circuit"]]["cx"]
        row["long_t"] = long[row["circuit"]]["t"]
    columns = {"circuit": "Circuit", **PUBLISHED, "record_by": "Held by", "default_cx": "`-O2`"}
    columns |= {"long_cx": "`-O3 --time 8`", "long_t": "Its T"}
    print("|", " | ".join(columns.values()), "|")
    print("|" + " --- |" * len(columns))
    for row in rows:
        print("|", " | ".join(row[column] for column in columns), "|")
    draw(rows, sys.argv[4])


if __name__ == "__main__":
    main()
