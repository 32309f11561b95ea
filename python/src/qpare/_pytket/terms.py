"""Finds the steps of a product formula among pytket's boxes."""

import math
from collections.abc import Sequence
from typing import Any

from pytket.circuit import Op, OpType

from qpare import _ir

BOXES = {
    OpType.PauliExpBox,
    OpType.PauliExpPairBox,
    OpType.PauliExpCommutingSetBox,
    OpType.TermSequenceBox,
}


def terms_of(op: Op, wires: Sequence[int]) -> list[_ir.Step]:
    box: Any = op
    if op.type == OpType.PauliExpBox:
        pairs = [(box.get_paulis(), box.get_phase())]
    elif op.type == OpType.PauliExpPairBox:
        pairs = list(zip(box.get_paulis_pair(), box.get_phase_pair(), strict=True))
    else:
        pairs = box.get_paulis()
    return [
        _ir.pauli("".join(pauli.name for pauli in paulis), wires, math.pi * float(turns))
        for paulis, turns in pairs
    ]


def axes(terms: Sequence[_ir.Step]) -> list[tuple[str, tuple[int, ...]]]:
    return [(term.head, tuple(term.wires)) for term in terms]


class Runs:
    """Makes formulas of runs of boxes. A run that mirrors an earlier one stays its mirror."""

    def __init__(self) -> None:
        self.seen: set[tuple[tuple[str, tuple[int, ...]], ...]] = set()

    def formula(self, terms: Sequence[_ir.Step]) -> _ir.Step | None:
        """Returns None unless the run is whole sweeps over one list of terms, forth or back."""
        size = len(set(axes(terms)))
        first = terms[:size]
        if tuple(axes(first[::-1])) in self.seen:
            first = first[::-1]
        wires = sorted({wire for term in terms for wire in term.wires})
        place = {wire: index for index, wire in enumerate(wires)}
        sweeps = []
        for start in range(0, len(terms), size):
            sweep = terms[start : start + size]
            back = axes(sweep) != axes(first)
            sweep = sweep[::-1] if back else sweep
            if axes(sweep) != axes(first):
                return None
            own = [term._replace(wires=[place[wire] for wire in term.wires]) for term in sweep]
            sweeps.append((own, back))
        self.seen.add(tuple(axes(first)))
        return _ir.formula(sweeps, wires)
