"""Makes PennyLane's operations of what came back from the IR."""

import math
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import pennylane as qml

from qpare import _ir
from qpare._errors import QpareError
from qpare._pennylane.export import IR_NAMES, Export

NAMES = {ours: theirs for theirs, ours in IR_NAMES.items()}
NAMES |= {"id": "Identity", "c3x": "MultiControlledX", "c4x": "MultiControlledX"}


def operations(body: _ir.Block, wires: Sequence[Hashable], export: Export) -> Iterator[Any]:
    """Each angle is a sum of the input's own tensors, through which gradients flow."""
    for step in body.steps:
        if step.number is not None:
            yield export.originals[step.number]
        else:
            angles = [_ir.value(angle, export.symbols) for angle in step.angles]
            gate = gate_of(step.head, angles, [wires[wire] for wire in step.wires])
            # Adjoint differentiation in default.qubit miscounts a constant gate's several angles.
            yield from in_rotations(gate) if export.symbols and len(angles) > 1 else [gate]
    if isinstance(body.phase, _ir.Linear) or math.remainder(body.phase, math.tau):
        yield qml.GlobalPhase(_ir.value(_ir.scaled(body.phase, -1), export.symbols))


def in_rotations(gate: Any) -> list[Any]:
    """Returns a U2 or U3 as gates of one angle each."""
    tilt, second, first = [math.pi / 2, *gate.data][-3:]
    gates = [(qml.PhaseShift, first), (qml.RY, tilt), (qml.PhaseShift, second)]
    return [kind(a, gate.wires) for kind, a in gates if not isinstance(a, float) or a]


def gate_of(name: str, angles: Sequence[Any], wires: Sequence[Hashable]) -> Any:
    if name not in NAMES:
        raise QpareError(f"PennyLane has no gate for qpare's {name}; choose another basis")
    base = NAMES[name].removeprefix("Adjoint(").removesuffix(")")
    gate = getattr(qml, base)(*angles, wires=wires)
    return gate if base == NAMES[name] else qml.adjoint(gate)
