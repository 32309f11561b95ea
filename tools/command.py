"""Runs the qpare command: the launcher beside this folder, or the one that QPARE names."""

import json
import os
import subprocess
from pathlib import Path

QPARE = os.environ.get("QPARE", str(Path(__file__).resolve().parent.parent / "qpare"))
COUNTS = ("qubits", "gates", "cx", "t", "rotations")


def counts(circuit: Path, keys: tuple[str, ...] = COUNTS) -> dict[str, int]:
    """Returns a circuit's counts after full expansion."""
    run = subprocess.run([QPARE, "stats", circuit, "--json"], capture_output=True, check=True)
    stats = json.loads(run.stdout)
    return {key: stats[key] for key in keys}


def verdict(before: Path, after: Path, timeout: float) -> str:
    """Returns equal, different or undecided, unless the check itself fails."""
    command = [QPARE, "verify", str(before), str(after)]
    try:
        run = subprocess.run(command, capture_output=True, timeout=timeout, check=False)
    except subprocess.TimeoutExpired:
        return "undecided"
    return {0: "equal", 1: "different", 3: "undecided"}.get(run.returncode, "check failed")
