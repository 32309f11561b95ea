"""Reads a device's map, gates and calibration from a Target, as settings."""

import math
from collections.abc import Iterable
from typing import Any

import rustworkx
from qiskit.transpiler import Target

Pair = tuple[int, int]

FAMILIES = (("rz", "sx", "x"), ("rz", "rx"), ("rz", "r"))
ENTANGLERS = ("cx", "cz", "ecr")
ROTATIONS = ("rzz", "rxx")


def pairs_of(target: Target) -> list[Pair] | None:
    """Returns the directed pairs, or None if any two qubits may meet."""
    coupling = target.build_coupling_map()
    return None if coupling is None else sorted(coupling.get_edges())


def dead_pairs(target: Target) -> set[Pair]:
    """Returns the pairs whose every gate is reported to fail always."""
    errors: dict[Pair, float] = {}
    for pair, properties in entries(target, 2):
        errors[pair] = min(errors.get(pair, 1), getattr(properties, "error", None) or 0)
    return {pair for pair, error in errors.items() if error >= 1}


def largest_part(pairs: list[Pair]) -> int:
    graph = rustworkx.PyGraph[None, None]()
    graph.extend_from_edge_list(pairs)
    return max(map(len, rustworkx.connected_components(graph)), default=0)


def entries(target: Target, width: int) -> Iterable[tuple[Any, Any]]:
    for name in target.operation_names:
        for qubits, properties in target[name].items():
            if qubits is not None and len(qubits) == width:
                yield qubits, properties


def basis_of(target: Target) -> list[str] | None:
    """Returns the nearest basis that qpare writes; Qiskit's translation does the rest."""
    names = set(target.operation_names)
    if names.isdisjoint(("rz", "rx", "ry", "r", "p", "u", "u1", "u3")):
        return None
    basis = [gate for family in FAMILIES if names.issuperset(family) for gate in family]
    if not basis or not names.isdisjoint(("u", "u3")):
        basis = ["u3"]
    for choices in (ENTANGLERS, ROTATIONS):
        if present := [name for name in choices if name in names]:
            basis.append(max(present, key=lambda name: len(target[name])))
    return list(dict.fromkeys(basis if names & {*ENTANGLERS, *ROTATIONS} else [*basis, "cx"]))


def max_angle_of(target: Target, basis: Iterable[str]) -> str | None:
    """Returns the bound on the two-qubit rotation. A Target only says if an angle is within it."""
    for name in set(basis).intersection(ROTATIONS):
        if hasattr(target, "gate_has_angle_bounds") and target.gate_has_angle_bounds(name):
            for part in range(1, 9):
                if target.supported_angle_bound(name, [math.pi / part]):
                    return f"pi/{part}"
    return None


def calibration_of(target: Target) -> dict[str, Any]:
    pulse = next((name for name in ("sx", "r", "rx", "u", "u3", "x") if name in target), "")
    qubits = []
    for qubit in range(target.num_qubits or 0):
        times = target.qubit_properties[qubit] if target.qubit_properties else None
        entry = {"qubit": qubit} | {key: known(times, key) or None for key in ("t1", "t2")}
        for prefix, name in (("", pulse), ("readout_", "measure")):
            properties = target[name].get((qubit,)) if name in target else None
            entry |= {prefix + key: known(properties, key) for key in ("error", "duration")}
        qubits.append(entry)
    pairs = [
        {"qubits": pair} | {key: known(properties, key) for key in ("error", "duration")}
        for pair, properties in entries(target, 2)
        if known(properties, "error") is not None
    ]
    return {"version": 1, "qubits": qubits, "pairs": pairs}


def known(properties: Any, key: str) -> Any:
    figure = getattr(properties, key, None)
    return float(figure) if figure is not None and math.isfinite(figure) else None
