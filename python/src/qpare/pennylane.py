"""qpare as a transform of PennyLane."""

from __future__ import annotations

import functools
import pickle
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import pennylane as qml

import qpare
from qpare import _ir
from qpare._pennylane import rebuild
from qpare._pennylane.export import Export
from qpare._request import Request

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["qpare_transform"]


@qml.transform  # type: ignore[untyped-decorator]
def qpare_transform(
    tape: qml.tape.QuantumScript,
    *,
    level: int = 2,
    flags: Sequence[str] = (),
    **settings: Unpack[qpare.Settings],
) -> tuple[list[qml.tape.QuantumScript], Callable[[Any], Any]]:
    """Optimises a QNode, a quantum function or a tape, and keeps its global phase.

    Trainable parameters stay differentiable. `flags` and the other keywords are those of
    `qpare.optimize`, where wire i is the i-th that the circuit uses.
    """
    request, wires = (
        Request.of(level, flags, settings).without_measuring("PennyLane"),
        list(tape.wires),
    )
    if request.routes:
        raise TypeError("qpare_transform does not route, so it takes neither route nor layout")
    if not wires:
        return [tape], _first
    export = Export(wires, request.items("keep"))
    body = _optimised(_ir.write(export.block(tape.operations, wires), 0), pickle.dumps(request))
    if body.width > len(wires):
        if not tape.measurements or not all(each.wires for each in tape.measurements):
            raise TypeError("with ancillas, every measurement must name its wires")
        names = (f"anc{index}" for index in range(body.width))
        wires += [name for name in names if name not in wires][: body.width - len(wires)]
    with qml.QueuingManager.stop_recording():
        found = list(rebuild.operations(body, wires, export))
        # Devices look for a state's preparation at the very start.
        start = tape.operations[: tape.num_preps]
        rest = [each for each in found if not any(each is first for first in start)]
        result = tape.copy(operations=start + rest)
        # The order in which wires appear is that of a result that names none.
        unnamed = not tape.measurements or not all(each.wires for each in tape.measurements)
        if unnamed and list(result.wires) != wires:
            result = tape.copy(operations=start + [qml.Identity(wire) for wire in wires] + rest)
    return [result], _first


@functools.lru_cache(maxsize=32)
def _optimised(text: str, request: bytes) -> _ir.Block:
    """A QNode is transformed at every call, and while it is trained only the symbols change."""
    asked: Request = pickle.loads(request)
    return asked.run(text).body


def _first(results: Sequence[Any]) -> Any:
    return results[0]
