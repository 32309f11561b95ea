"""Optimises QIR from the QDK and pytket, and has pyqir, qir-runner and qir-qis judge the results.

Each OpenQASM file goes through both producers, and through `--emit qir`; its counts as QIR are
compared with its own. Exits with 1 if a result is invalid, is refused, or has other odds.
Needs qdk, pytket-qir and qir-qis besides tools/requirements.txt, unless only --random is given.
"""

import argparse
import json
import math
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise
from pathlib import Path

import pyqir
import qirrunner
from command import QPARE
from qir_programs import QSHARP, RandomModule

Shots = list[tuple[str, ...]]
SIGMAS = 5
COUNTED = ("cx", "t", "gates")


def bitcode(text: str) -> bytes:
    module = pyqir.Module.from_ir(pyqir.Context(), text)
    if (fault := module.verify()) is not None:
        raise ValueError(fault)
    return module.bitcode


def shots(text: str, count: int, seed: int = 1) -> Shots:
    """Returns each shot's records and exit code."""
    output = qirrunner.OutputHandler()
    qirrunner.run_bytes(bitcode(text), shots=count, rng_seed=seed, output_fn=output.handle)
    return [
        tuple(line for line in shot.splitlines() if line.startswith(("OUTPUT", "END")))
        for shot in output.get_output().split("START")[1:]
    ]


def same_odds(first: Shots, second: Shots) -> bool:
    """Compares how often each shot, each record, and each pair of neighbours comes up."""

    def events(all_shots: Shots) -> Counter[object]:
        return Counter(
            event
            for shot in all_shots
            for event in (shot, *enumerate(shot), *enumerate(pairwise(shot)))
        )

    a, b = events(first), events(second)
    if len(first) == 1:
        return a == b
    return all(abs(a[each] - b[each]) <= SIGMAS * math.sqrt(a[each] + b[each]) for each in a | b)


def quantinuum_takes(text: str) -> bool:
    import qir_qis

    try:
        code = qir_qis.qir_ll_to_bc(text)
        qir_qis.validate_qir(code)
        qir_qis.qir_to_qis(code, opt_level=0, target="native")
    except KeyboardInterrupt:
        raise
    except BaseException:  # It panics on some modules.
        return False
    return True


def producers(circuits: list[Path]) -> Iterator[tuple[str, Callable[[], object]]]:
    os.environ["QDK_PYTHON_TELEMETRY"] = "none"
    from pytket.circuit import OpType
    from pytket.passes import AutoRebase, DecomposeBoxes
    from pytket.qasm import circuit_from_qasm
    from pytket.qir import QIRFormat, QIRProfile, pytket_to_qir
    from qdk import TargetProfile, openqasm, qsharp

    def from_qsharp(source: str, profile: str) -> object:
        qsharp.init(target_profile=getattr(TargetProfile, profile))
        return qsharp.compile(source)

    def from_qdk(path: Path, profile: str) -> object:
        source = path.read_text(encoding="utf-8")
        return openqasm.compile(source, target_profile=getattr(TargetProfile, profile))

    def from_pytket(path: Path, profile: str) -> object:
        circuit = circuit_from_qasm(path, maxwidth=64)
        DecomposeBoxes().apply(circuit)
        gates = "H X Y Z S Sdg T Tdg Rx Ry Rz CX CZ"
        AutoRebase({getattr(OpType, gate) for gate in gates.split()}).apply(circuit)
        return pytket_to_qir(circuit, qir_format=QIRFormat.STRING, profile=QIRProfile[profile])

    for name, source in QSHARP.items():
        for profile in ("Base", "Adaptive_RIF", "Adaptive"):
            yield f"{name}.qsharp-{profile}", partial(from_qsharp, source, profile)
    for turn, path in enumerate(circuits):
        # The profiles take turns, and only a circuit that measures last is given a base profile.
        base = not re.search(
            r"\b(if|reset)\b|measure[^$]*\n *[^m\s/b]", path.read_text(encoding="utf-8")
        )
        profile = "Base" if base and turn % 2 else "Adaptive"
        yield f"{path.stem}.qdk", partial(from_qdk, path, profile)
        profile = ("BASE" if base else "ADAPTIVE", "ADAPTIVE", "PYTKET")[turn % 3]
        yield f"{path.stem}.pytket", partial(from_pytket, path, profile)


def optimize(inputs: list[Path], folder: Path, flags: list[str]) -> dict[str, dict[str, int]]:
    """Returns the counts of each result that was written."""
    folder.mkdir(exist_ok=True)
    report = folder / "report.json"
    command = [QPARE, "optimize", "-q", "-o", str(folder), "--report", str(report), *flags]
    subprocess.run([*command, *inputs], check=False)
    files = json.loads(report.read_bytes())["files"] if report.exists() else []
    return {Path(each["file"]).stem: each["after"] for each in files}


def judge(before: str, result: Path, count: int, tally: Counter[str]) -> str | None:
    if not result.exists():
        return "qpare refused it"
    after = result.read_text(encoding="utf-8")
    try:
        bitcode(after)
    except ValueError as error:
        return f"the result is invalid: {error}"
    tally["valid"] += 1
    if count > 1 and quantinuum_takes(before):
        tally["taken by qir-qis before"] += 1
        if not quantinuum_takes(after):
            return "qir-qis no longer takes it"
    try:
        expected = shots(before, count)
    except RuntimeError:  # It lacks pytket's own functions.
        return None
    tally["run by qir-runner"] += 1
    return None if same_odds(expected, shots(after, count, 2)) else "the odds are different"


def compare_counts(counts: dict[str, dict[str, int]], own: dict[str, dict[str, int]]) -> None:
    for way in sorted({name.partition(".")[2] for name in counts}):
        pairs = {
            name: (counts[f"{name}.{way}"], own[name]) for name in own if f"{name}.{way}" in counts
        }
        for key in COUNTED if pairs else ():
            sums = [sum(pair[side][key] for pair in pairs.values()) for side in (0, 1)]
            worse = [
                f"{name} {a[key]}/{b[key]}"
                for name, (a, b) in pairs.items()
                if a[key] > 1.05 * b[key]
            ]
            print(
                f"{way}, {len(pairs)} circuits: {key} {sums[0]} as QIR, {sums[1]} as OpenQASM;",
                end=" ",
            )
            print("over 5% more:", ", ".join(worse) or "none")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("circuits", nargs="*", type=Path, help="OpenQASM files")
    parser.add_argument("--random", type=int, default=0, help="so many random modules instead")
    parser.add_argument("--shots", type=int, default=300)
    parser.add_argument("--flags", default="--verify", help="for qpare optimize")
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the files")
    args = parser.parse_args()
    modules = {f"random{seed}": RandomModule(seed).text() for seed in range(args.random)}
    for name, produce in () if args.random else producers(args.circuits):
        # A producer refuses what its profile cannot say.
        with suppress(Exception):
            modules[name] = str(produce())
    tally = Counter(modules=len(modules))
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        for name, text in modules.items():
            (folder / f"{name}.ll").write_text(text, encoding="utf-8")
        flags = args.flags.split()
        counts = optimize([folder / f"{name}.ll" for name in modules], folder / "out", flags)
        for name, text in modules.items():
            fault = judge(
                text, folder / "out" / f"{name}.ll", 1 if args.random else args.shots, tally
            )
            if fault:
                print(f"{name}: {fault}", flush=True)
                tally["faults"] += 1
        if args.circuits:
            compare_counts(
                counts, optimize(args.circuits, folder / "qasm", [*flags, "--emit", "qir"])
            )
            for result in (folder / "qasm").glob("*.ll"):
                text = result.read_text(encoding="utf-8")
                tally["converted"] += 1
                if not (shots(text, 1) and quantinuum_takes(text)):
                    print(f"{result.stem}: qir-qis does not take the converted circuit")
                    tally["faults"] += 1
    print(", ".join(f"{number} {what}" for what, number in tally.items()))
    return 1 if tally["faults"] else 0


if __name__ == "__main__":
    sys.exit(main())
