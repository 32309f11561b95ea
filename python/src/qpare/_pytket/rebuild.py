"""Makes a pytket circuit of what came back from the IR.

It goes through the serial form, which alone can state an implicit permutation and every classical
operation.
"""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any

from pytket.circuit import Circuit, OpType, Qubit

from qpare import _ir
from qpare._pytket.export import IR_NAMES

TYPES = {name: kind.name for kind, name in IR_NAMES.items()} | {"reset": "Reset"}
TYPES |= {"ccz": "CnZ", "c3x": "CnX", "c4x": "CnX", "sqrt_iswap": "ISWAP"}


def in_place(source: Circuit, body: _ir.Block) -> Circuit:
    """Returns the result on the source's qubits and any ancillas, with its implicit permutation."""
    serial, taken = source.to_dict(), {unit.reg_name for unit in (*source.qubits, *source.bits)}
    name = next(name for i in itertools.count() if (name := f"anc{i or ''}") not in taken)
    added = [Qubit(name, index) for index in range(body.width - source.n_qubits)]
    for qubit in added:
        serial["qubits"].append(qubit.to_list())
        serial["created_qubits"].append(qubit.to_list())
        serial["implicit_permutation"].append([qubit.to_list()] * 2)
    return filled(serial, source, body, [*source.qubits, *added])


def on_nodes(
    source: Circuit,
    body: _ir.Block,
    nodes: Sequence[Qubit],
    starts: Mapping[Qubit, Qubit],
    ends: Mapping[Qubit, Qubit],
) -> Circuit:
    """Returns the result on the nodes that it uses. Wire i is `nodes[i]`."""
    used = {nodes[wire] for step in body.steps for wire in step.wires}
    qubits = [node.to_list() for node in sorted({*used, *starts.values(), *ends.values()})]
    serial = source.to_dict() | {
        "qubits": qubits,
        "implicit_permutation": [[qubit, qubit] for qubit in qubits],
        "created_qubits": [starts[qubit].to_list() for qubit in source.created_qubits],
        "discarded_qubits": [ends[qubit].to_list() for qubit in source.discarded_qubits],
    }
    return filled(serial, source, body, nodes)


def filled(
    serial: dict[str, Any], source: Circuit, body: _ir.Block, qubits: Sequence[Qubit]
) -> Circuit:
    names = [qubit.to_list() for qubit in qubits]
    old_qubits = {str(qubit.to_list()) for qubit in source.qubits}
    bits, originals = serial["bits"], serial["commands"]
    prefers_tk1 = source.n_gates_of_type(OpType.TK1) > 0 and not source.n_gates_of_type(OpType.U3)
    phase = _ir.value(body.phase) / math.pi
    commands = []
    for step in body.steps:
        args = [names[wire] for wire in step.wires]
        if step.kind == "measure":
            commands.append({"op": {"type": "Measure"}, "args": [*args, bits[step.bit]]})
        elif step.kind == "barrier":
            barrier = {"type": "Barrier", "signature": ["Q"] * len(args), "data": ""}
            commands.append({"op": barrier, "args": args})
        elif step.number is not None:
            original, moved = originals[step.number], iter(args)
            # A phase has null for its arguments.
            args = [
                next(moved) if str(arg) in old_qubits else arg for arg in original["args"] or ()
            ]
            commands.append(original | {"args": args})
        else:
            kind, turns = TYPES[step.head], [_ir.value(angle) / math.pi for angle in step.angles]
            if step.head == "sqrt_iswap":
                turns = [0.5]
            elif kind == "U3" and prefers_tk1:
                phase += (turns[1] + turns[2]) / 2
                kind, turns = "TK1", [turns[1] + 0.5, turns[0], turns[2] - 0.5]
            op = {"type": kind, "n_qb": len(args), "params": [repr(each) for each in turns]}
            commands.append({"op": op, "args": args})
    result = Circuit.from_dict(serial | {"commands": commands, "phase": "0"})
    return result.add_phase(source.phase).add_phase(phase)
