"""Reads placements in Qiskit's forms, and records them where its transpiler looks for them."""

import operator
from collections.abc import Mapping, Sequence
from typing import Any

from qiskit.circuit import Qubit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import CouplingMap, Layout, PropertySet, TranspileLayout
from qiskit.transpiler.exceptions import LayoutError
from qiskit.transpiler.passes import ApplyLayout, EnlargeWithAncilla, FullAncillaAllocation

import qpare
from qpare._qiskit.errors import Refusal


def as_list(layout: Any, qubits: Sequence[Qubit], size: int | None) -> list[int]:
    """Returns where each qubit starts, from any form of Qiskit's `initial_layout`."""
    try:
        if isinstance(layout, Mapping):
            layout = Layout(dict(layout))
        elif not isinstance(layout, Layout) and any(isinstance(each, Qubit) for each in layout):
            layout = Layout.from_qubit_list(list(layout))
        if isinstance(layout, Layout):
            layout = [layout[qubit] for qubit in qubits]
        places = [operator.index(place) for place in layout]
    except (KeyError, TypeError, LayoutError) as error:
        raise Refusal(f"the initial layout does not place every qubit: {error}") from error
    if len(places) != len(qubits):
        raise Refusal(f"the initial layout places {len(places)} qubits, not {len(qubits)}")
    if len(set(places)) < len(places):
        raise Refusal("the initial layout puts two qubits in one place")
    for place in places:
        if place < 0 or (size is not None and place >= size):
            raise Refusal(f"the initial layout names qubit {place}, which the device lacks")
    return places


def recorded(dag: DAGCircuit, found: PropertySet) -> qpare.Layout:
    """Returns where the input's qubits, and then the spare ones, start and end."""
    layout = TranspileLayout.from_property_set(dag, found)
    if layout is None:
        return qpare.Layout(list(range(dag.num_qubits())), list(range(dag.num_qubits())))
    return qpare.Layout(layout.initial_index_layout(), layout.final_index_layout(False))


def apply(empty: DAGCircuit, layout: qpare.Layout, size: int, found: PropertySet) -> DAGCircuit:
    """Returns an empty circuit on the device's qubits, and notes the layout among the properties.

    If a layout is there already, the circuit is on those qubits and routing started from them.
    """
    if found["layout"] is None:
        found["layout"] = Layout(dict(zip(empty.qubits, layout.initial, strict=False)))
        device = CouplingMap()
        for qubit in range(max(size, len(layout.initial))):
            device.add_physical_qubit(qubit)
        for step in (FullAncillaAllocation(device), EnlargeWithAncilla(), ApplyLayout()):
            step.property_set = found
            empty = step.run(empty) or empty
    ends = dict(zip(layout.initial, layout.final, strict=True))
    moves = Layout({qubit: ends.get(wire, wire) for wire, qubit in enumerate(empty.qubits)})
    earlier = found["final_layout"]
    found["final_layout"] = moves if earlier is None else earlier.compose(moves, empty.qubits)
    return empty
