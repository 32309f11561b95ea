"""The pass itself."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from qiskit.circuit import QuantumCircuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import CouplingMap, Target, TransformationPass

import qpare
from qpare._qiskit.compilation import Compilation
from qpare._qiskit.device import Device
from qpare._request import Request

if TYPE_CHECKING:
    from typing_extensions import Unpack


class QparePass(TransformationPass):  # type: ignore[misc]
    """Optimises a circuit and the blocks of its control flow, with the exact global phase.

    A `target` gives the map, the gates and the calibration; a `coupling_map` gives only pairs,
    usable in either direction. The circuit must lie on the map, unless `route` is set: then the
    pass places and routes it, and sets its layout. `flags` and the other keywords are those of
    `qpare.optimize`.
    """

    def __init__(
        self,
        *,
        level: int = 2,
        coupling_map: CouplingMap | None = None,
        target: Target | None = None,
        flags: Sequence[str] = (),
        **settings: Unpack[qpare.Settings],
    ) -> None:
        super().__init__()
        self._request = Request.of(level, flags, settings)
        self._coupling_map, self._target = coupling_map, target

    def __call__(self, circuit: QuantumCircuit, property_set: Any = None) -> QuantumCircuit:
        # Qiskit would hand on the properties of the last call, and with them its layout.
        return super().__call__(circuit, {} if property_set is None else property_set)

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        device = Device(self._target, self._coupling_map, either_way=True)
        return Compilation(self._request, device).run(dag, self.property_set)
