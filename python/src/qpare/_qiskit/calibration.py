"""Reads a Target's error rates and times, as the content of a calibration file."""

import math
from collections.abc import Iterable
from typing import Any, TypeGuard

from qiskit.transpiler import Target

from qpare._qiskit.natives import Native

PULSES = ("sx", "r", "rx", "u2", "u", "u3", "x")


def calibration_of(target: Target, entanglers: Iterable[Native]) -> dict[str, Any] | None:
    """Returns None if the target reports no figure."""
    pulse = next((name for name in PULSES if name in target), "")
    times = target.qubit_properties or ()
    qubits = []
    for qubit in range(target.num_qubits or 0):
        entry = known(times[qubit] if qubit < len(times) else None, "t1", "t2")
        entry = {key: figure for key, figure in entry.items() if figure}
        for prefix, name in (("", pulse), ("readout_", "measure")):
            figures = known(target[name].get((qubit,)) if name in target else None)
            entry |= {prefix + key: figure for key, figure in figures.items()}
        qubits += [entry | {"qubit": qubit}] if entry else []
    # Of two entries for a pair only the better counts, so one is enough.
    best: dict[tuple[int, int], tuple[float, float | None]] = {}
    for native in entanglers:
        for pair, figures in native.properties.items():
            error = None if figures is None else figures.error
            if pair is not None and error is not None and error >= 0:
                ends = pair if pair[0] < pair[1] else pair[::-1]
                if ends not in best or error < best[ends][0]:
                    best[ends] = error, figures.duration
    pairs = [
        {"qubits": ends, "error": min(error, 1), "duration": time if is_figure(time) else None}
        for ends, (error, time) in best.items()
    ]
    return {"version": 1, "qubits": qubits, "pairs": pairs} if qubits or pairs else None


def is_figure(value: Any) -> TypeGuard[float]:
    return value is not None and bool(0 <= value < math.inf)


def known(properties: Any, *keys: str) -> dict[str, float]:
    """Leaves out what is missing or cannot be right."""
    found = {}
    for key in keys or ("error", "duration"):
        figure = getattr(properties, key, None)
        if is_figure(figure):
            found[key] = min(1.0, float(figure)) if key == "error" else float(figure)
    return found
