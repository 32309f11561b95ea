"""Records a placement and a routing where Qiskit's transpiler looks for them."""

from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import CouplingMap, Layout, PropertySet
from qiskit.transpiler.passes import ApplyLayout, EnlargeWithAncilla, FullAncillaAllocation

import qpare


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
