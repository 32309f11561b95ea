"""Runs qpare and its peers on a folder of OpenQASM 2 files, one process at a time.

Writes results.csv and two charts. Exits with 1 if a result of qpare is wrong or missing.
"""

import argparse
import csv
import functools
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Any

from command import COUNTS, QPARE, counts, verdict
from peers import PEERS

Row = dict[str, Any]
TOOLS = ["qpare-O1", "qpare-O2", "tzap", "tzap-Osuper", *PEERS]
COLUMNS = ["circuit", "input_gates", "input_cx", "tool", "status", "seconds", "megabytes", *COUNTS]
STRONGEST_TZAP = ["-Osuper", "--decompose-ccx"]
LEAST_SECONDS = 2.0
# What --time does not count: starting, reading and writing.
OVERHEAD_SECONDS = 0.5


def command_for(tool: str, source: Path, output: Path) -> list[str]:
    if tool in PEERS:
        script = Path(__file__).with_name("peers.py")
        return [sys.executable, str(script), tool, str(source), str(output)]
    name, _, level = tool.partition("-")
    program = [QPARE, "optimize"] if name == "qpare" else [name]
    flags = STRONGEST_TZAP if level == "Osuper" else [f"-{level}"] if level else []
    return [*program, str(source), "-o", str(output), *flags]


def measure(command: list[str], timeout: float) -> Row:
    """Returns the status, wall time and peak resident memory of a whole process."""
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdout=quiet, stderr=quiet, start_new_session=True) as process:
        timer = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        except KeyboardInterrupt:
            os.killpg(process.pid, signal.SIGKILL)
            raise
        finally:
            timer.cancel()
    seconds = time.perf_counter() - start
    return {
        "status": "done" if status == 0 else "timeout" if seconds >= timeout else "failed",
        "seconds": round(seconds, 3),
        "megabytes": round(usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)),
    }


def trial(tool: str, source: Path, timeout: float, budget: float = 0) -> Row:
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch, "out.qasm")
        flags = ["--time", str(budget - OVERHEAD_SECONDS)] if budget else []
        row = measure(command_for(tool, source, output) + flags, timeout + budget)
        if row["status"] == "done":
            try:
                row |= counts(output) | {"status": verdict(source, output, timeout)}
            except subprocess.CalledProcessError:
                row["status"] = "unreadable"
    return row | {"tool": tool}


def trials(source: Path, args: argparse.Namespace, too_slow: set[str]) -> list[Row]:
    @functools.cache
    def within(budget: float) -> Row:
        return trial("qpare-O3", source, args.timeout, budget)

    before = counts(source)
    rows = []
    for tool in args.tools:
        skipped = {"tool": tool, "status": "skipped"}
        row = skipped if tool in too_slow else trial(tool, source, args.timeout)
        rows.append(row)
        if args.hasty and row["status"] == "timeout":
            too_slow.add(tool)
        if args.equal_time and not tool.startswith("qpare") and usable(row):
            ours = within(LEAST_SECONDS) if args.hasty else None
            if ours is None or not usable(ours) or ours["cx"] >= row["cx"]:
                ours = within(max(row["seconds"], LEAST_SECONDS))
            rows.append(ours | {"tool": f"qpare@{tool}"})
    shared = {"circuit": source.stem, "input_gates": before["gates"], "input_cx": before["cx"]}
    return [shared | row for row in rows]


def usable(row: Row) -> bool:
    return row["status"] in ("equal", "undecided")


def draw(rows: list[Row], x: str, y: str, path: Path) -> None:
    # Imported late: a child's peak memory is never reported below its parent's size.
    from matplotlib.figure import Figure

    labels = {"seconds": "wall time (s)", "kept": "CNOTs / input's", "input_gates": "input gates"}
    figure = Figure(layout="constrained")
    axes = figure.subplots()
    for tool in dict.fromkeys(row["tool"] for row in rows):
        own = [row for row in rows if row["tool"] == tool]
        axes.scatter([row[x] for row in own], [row[y] for row in own], label=tool, s=16)
    scale = "log" if y == "seconds" else "linear"
    axes.set(xscale="log", yscale=scale, xlabel=labels[x], ylabel=labels[y])
    axes.legend()
    figure.savefig(path)


def summarise(rows: list[Row]) -> None:
    """Prints qpare's CNOTs over each peer's in the same time, the peer's wins, and overruns."""
    cx = {(row["tool"], row["circuit"]): max(row["cx"], 1) for row in rows}
    seconds = {(row["tool"], row["circuit"]): row["seconds"] for row in rows}
    for peer in TOOLS:
        ratios = {
            circuit: count / cx[peer, circuit]
            for (tool, circuit), count in cx.items()
            if tool == f"qpare@{peer}"
        }
        if ratios:
            wins = ", ".join(name for name, ratio in ratios.items() if ratio > 1) or "none"
            mean = statistics.geometric_mean(ratios.values())
            print(f"qpare / {peer}: {mean:.3f} on {len(ratios)} circuits; {peer} wins on: {wins}")
            late = [
                name
                for name in ratios
                if seconds[f"qpare@{peer}", name] > max(seconds[peer, name], LEAST_SECONDS)
            ]
            print(f"  qpare ran over its time on: {', '.join(late) or 'none'}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("-o", "--output", type=Path, default=Path("target/compare"))
    parser.add_argument("--only", default="*", help="a glob on the circuits' names")
    parser.add_argument("--tools", nargs="+", choices=TOOLS, default=TOOLS)
    parser.add_argument("--timeout", type=float, default=120, help="seconds for each run or check")
    parser.add_argument(
        "--equal-time", action="store_true", help="also give qpare -O3 each peer's time, or 2 s"
    )
    parser.add_argument(
        "--hasty",
        action="store_true",
        help="give qpare only 2 s where that wins, and drop a tool once it has timed out",
    )
    args = parser.parse_args()
    sources = sorted(args.folder.glob(f"{args.only}.qasm"), key=lambda path: counts(path)["cx"])
    if not sources:
        parser.error(f"no circuits in {args.folder}")
    args.output.mkdir(parents=True, exist_ok=True)
    rows = []
    too_slow: set[str] = set()
    with (args.output / "results.csv").open("w", newline="", encoding="utf-8") as file:
        table = csv.DictWriter(file, COLUMNS)
        table.writeheader()
        for source in sources:
            for row in trials(source, args, too_slow):
                table.writerow(row)
                print(*(row.get(column, "-") for column in COLUMNS), sep="\t", flush=True)
                rows.append(row)
            file.flush()
    good = [row | {"kept": row["cx"] / max(row["input_cx"], 1)} for row in rows if usable(row)]
    draw(good, "seconds", "kept", args.output / "cnots-against-time.svg")
    draw(good, "input_gates", "seconds", args.output / "time-against-size.svg")
    summarise(good)
    return int(any(row["tool"].startswith("qpare") and not usable(row) for row in rows))


if __name__ == "__main__":
    sys.exit(main())
