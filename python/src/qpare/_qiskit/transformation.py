"""The pass itself."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from qiskit.circuit import QuantumCircuit
from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import CouplingMap, Target, TransformationPass

import qpare
from qpare import _ir, _settings
from qpare._qiskit import device, layouts
from qpare._qiskit.export import Export
from qpare._qiskit.rebuild import Rebuild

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
        _settings.check(settings)
        self._level, self._flags, self._settings = level, list(_settings.split(flags)), settings
        self._coupling_map, self._target = coupling_map, target

    def __call__(self, circuit: QuantumCircuit, property_set: Any = None) -> QuantumCircuit:
        # Qiskit would hand on the properties of the last call, and with them its layout.
        return super().__call__(circuit, {} if property_set is None else property_set)

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        if not dag.qubits:
            return dag
        pairs, size = self._map()
        mapped = pairs is not None or bool(self._given("coupling"))
        routing = bool(self._given("route") or self._given("layout"))
        settings = self._from_target()
        if routing and self.property_set["layout"] is not None and not self._given("layout"):
            settings["layout"] = range(dag.num_qubits())
        if pairs is not None and not self._given("coupling"):
            settings["coupling"] = self._usable(pairs, dag, routing, "layout" in settings) or "keep"
        export = Export(mapped and not routing, routing, self._given("keep"))
        settings |= {name: value for name, value in self._settings.items() if value is not None}
        settings["emit"] = "ir"
        text = qpare.optimize(export.text(dag), level=self._level, flags=self._flags, **settings)
        body, layout = _ir.read(text)
        empty = dag.copy_empty_like()
        if layout is not None:
            empty = layouts.apply(empty, layout, size, self.property_set)
        result = dag_to_circuit(empty)
        Rebuild(export).fill(result, body, dict(enumerate(result.clbits)))
        # A parameter whose gates all cancelled must still take a value.
        for parameter in {each for symbol in export.symbols for each in symbol.parameters}:
            if not result.has_parameter(parameter):
                result.global_phase += 0 * parameter
        return circuit_to_dag(result, copy_operations=False)

    def _given(self, name: str) -> list[str]:
        return _settings.given(name, self._flags, self._settings)

    def _map(self) -> tuple[list[device.Pair] | None, int]:
        """Returns the device's pairs, if they are restricted, and its number of qubits."""
        if self._coupling_map is not None:
            pairs = {pair for a, b in self._coupling_map for pair in ((a, b), (b, a))}
            return sorted(pairs), self._coupling_map.size()
        if self._target is not None:
            return device.pairs_of(self._target), self._target.num_qubits or 0
        return None, 0

    def _usable(
        self, pairs: list[device.Pair], dag: DAGCircuit, routing: bool, placed: bool
    ) -> list[device.Pair]:
        """Leaves out the pairs that are out of order, if the circuit can do without them."""
        dead = set() if self._target is None else device.dead_pairs(self._target)
        if routing:
            live = [pair for pair in pairs if pair not in dead]
            free = not placed and not self._given("layout")
            return live if free and device.largest_part(live) >= dag.num_qubits() else pairs
        wire_of = {qubit: wire for wire, qubit in enumerate(dag.qubits)}
        for node in dag.op_nodes(include_directives=False) if dead else ():
            wires = {wire_of[qubit] for qubit in node.qargs}
            if len(wires) > 1:
                dead = {pair for pair in dead if not wires.issuperset(pair)}
        return [pair for pair in pairs if max(pair) < len(wire_of) and pair not in dead]

    def _from_target(self) -> dict[str, Any]:
        if self._target is None:
            return {}
        basis = device.basis_of(self._target)
        settings: dict[str, Any] = {"basis": basis}
        settings["max_angle"] = device.max_angle_of(self._target, basis or ())
        if self._given("objective") == ["error"]:
            settings["calibration"] = device.calibration_of(self._target)
        return {name: value for name, value in settings.items() if not self._given(name)}
