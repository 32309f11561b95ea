"""Draws two-qubit gates against time on Benchpress's tests, and prints means by family and map.

Each argument is a label and a file, as in "level 1=quick.txt". The file has a line for each test:
its name as family/test, its map, and the words ours_2q=N, qiskit_2q=N, best_2q=N, ours_depth=N,
qiskit_depth=N, ours_s=SECONDS and qiskit_s=SECONDS, where "ours" is whatever the label names. The
first two runs are drawn test by test. The means in the chart are over the tests in every file.
"""

import argparse
import itertools
import statistics
from pathlib import Path

import matplotlib.pyplot as plt

# Below this, a time is mostly noise.
LEAST_SECONDS = 0.05
COLOURS = ("#d9480f", "#1971c2")
GREY = "#b8b8b8"
COLUMNS = ("qiskit_2q", "best_2q", "qiskit_depth", "qiskit_s")
Test = dict[str, str]


def read(path: Path) -> list[Test]:
    lines = [line.split() for line in path.read_text(encoding="utf-8").splitlines()]
    tests = [
        {"name": words[0], "map": words[1]}
        | dict(word.split("=", 1) for word in words[2:] if "=" in word)
        for words in lines
        if len(words) > 2
    ]
    return [test for test in tests if "ours_2q" in test]


def ratios(tests: list[Test], column: str) -> list[float]:
    ours = "ours_" + column.rpartition("_")[2]
    least = LEAST_SECONDS if column.endswith("_s") else 1
    return [
        max(float(test[ours]), least) / max(float(test[column]), least)
        for test in tests
        if test[column]
    ]


def family(test: Test) -> str:
    folder, slash, _ = test["name"].partition("/")
    return folder if slash else "generated"


def print_table(label: str, tests: list[Test]) -> None:
    groups: dict[tuple[str, str], list[Test]] = {}
    for test in tests:
        for group in itertools.product(("all", family(test)), ("all", test["map"])):
            groups.setdefault(group, []).append(test)
    for group, chosen in sorted(groups.items()):
        means = (f"{statistics.geometric_mean(ratios(chosen, column)):.2f}" for column in COLUMNS)
        print("|", " | ".join([label, *group, str(len(chosen)), *means]), "|")


def key(test: Test) -> tuple[str, ...]:
    return test["name"], test["map"], test["best_2q"]


def draw(runs: dict[str, list[Test]], path: Path) -> None:
    figure, (trade, best) = plt.subplots(1, 2, figsize=(10, 3.8), layout="tight")
    common = set.intersection(*({key(test) for test in tests} for tests in runs.values()))
    means = {"Qiskit 2": (1.0, 1.0)}
    for label, tests in runs.items():
        shared = [test for test in tests if key(test) in common]
        time, gates = (ratios(shared, column) for column in ("qiskit_s", "qiskit_2q"))
        means[label] = statistics.geometric_mean(time), statistics.geometric_mean(gates)
        print(
            f"{label}: {len(shared)} tests, time {means[label][0]:.2f}, gates {means[label][1]:.3f}"
        )
    colours = dict(zip(runs, COLOURS, strict=False))
    for label, colour in colours.items():
        tests = runs[label]
        times, gates = ratios(tests, "qiskit_s"), ratios(tests, "qiskit_2q")
        trade.scatter(times, gates, s=8, color=colour, alpha=0.25)
        known = [test for test in tests if test["best_2q"]]
        theirs = [max(1, int(test["best_2q"])) for test in known]
        best.scatter(theirs, ratios(known, "best_2q"), s=10, color=colour, label=label)
    for index, (label, mean) in enumerate(sorted(means.items(), key=lambda each: each[1])):
        trade.scatter(*mean, s=70, color=colours.get(label, GREY), edgecolor="black")
        offset = (0, 9 if index % 2 else -15)
        trade.annotate(label, mean, offset, textcoords="offset points", ha="center", size="small")
    trade.set(xlabel="Time over Qiskit's", ylabel="Two-qubit gates over Qiskit's", xscale="log")
    best.set(xlabel="Best published count", ylabel="Two-qubit gates over that", xscale="log")
    for panel in (trade, best):
        panel.axhline(1, color=GREY, linewidth=0.8, zorder=0)
        panel.set_ylim(bottom=0)
        panel.spines[["top", "right"]].set_visible(False)
    best.legend(frameon=False, fontsize="small")
    plt.rcParams["svg.fonttype"] = "none"
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chart", type=Path)
    parser.add_argument("runs", nargs="+", metavar="LABEL=FILE")
    arguments = parser.parse_args()
    named = (run.rpartition("=") for run in arguments.runs)
    runs = {label: read(Path(file)) for label, _, file in named}
    for label, tests in runs.items():
        print_table(label, tests)
    draw(runs, arguments.chart)


if __name__ == "__main__":
    main()
