"""qpare as a pass of pytket."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from pytket.architecture import Architecture
from pytket.circuit import Circuit, Node, Qubit
from pytket.passes import BasePass, CustomPassMap
from pytket.predicates import ConnectivityPredicate

import qpare
from qpare import _ir, _settings
from qpare._pytket import export, rebuild

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["qpare_pass"]

_Map = dict[Qubit, Qubit]


def qpare_pass(
    architecture: Architecture | None = None,
    *,
    level: int = 2,
    flags: Sequence[str] = (),
    **settings: Unpack[qpare.Settings],
) -> BasePass:
    """Returns a pass that keeps the global phase.

    With an `architecture`, a circuit that fits it stays on it, one on its nodes is routed from
    there, and any other is placed and routed. `flags` and the other keywords are those of
    `qpare.optimize`.
    """
    _settings.check(settings)
    return CustomPassMap(_Run(architecture, level, flags, dict(settings)).apply, label="qpare")


class _Run(NamedTuple):
    architecture: Architecture | None
    level: int
    flags: Sequence[str]
    settings: dict[str, Any]

    def given(self, name: str) -> list[str]:
        return _settings.given(name, self.flags, self.settings)

    def apply(self, circuit: Circuit) -> tuple[Circuit, tuple[_Map, _Map]]:
        """Returns the result, and what became of each qubit's name at the start and the end."""
        same = {qubit: qubit for qubit in circuit.qubits}
        if not same:
            return circuit, (same, same)
        nodes = [] if self.architecture is None else sorted(self.architecture.nodes)
        settings = self.for_device(circuit, nodes) | self.settings | {"emit": "ir"}
        if settings.get("route") or self.given("route") or self.given("layout"):
            circuit = export.narrowed(circuit)
        text = export.text(circuit, circuit.qubits, self.given("keep"))
        body, layout = _ir.read(
            qpare.optimize(text, level=self.level, flags=self.flags, **settings)
        )
        if layout is None:
            return rebuild.in_place(circuit, body), (same, same)
        nodes = nodes or [Node(wire) for wire in range(body.width)]
        renamed = circuit.implicit_qubit_permutation()
        starts = {qubit: nodes[layout.initial[i]] for i, qubit in enumerate(circuit.qubits)}
        ends = {renamed[qubit]: nodes[layout.final[i]] for i, qubit in enumerate(circuit.qubits)}
        return rebuild.on_nodes(circuit, body, nodes, starts, ends), (starts, ends)

    def for_device(self, circuit: Circuit, nodes: Sequence[Node]) -> dict[str, Any]:
        if self.architecture is None:
            return {}
        placed = set(circuit.qubits) <= set(nodes)
        asked = bool(self.given("route") or self.given("layout"))
        stays = placed and not asked and ConnectivityPredicate(self.architecture).verify(circuit)
        wire_of = {node: wire for wire, node in enumerate(circuit.qubits if stays else nodes)}
        edges = [edge for edge in self.architecture.coupling if set(edge) <= wire_of.keys()]
        pairs = {(wire_of[a], wire_of[b]) for edge in edges for a, b in (edge, edge[::-1])}
        settings: dict[str, Any] = {"coupling": sorted(pairs) or "keep"}
        if not stays and not asked:
            settings["route"] = True
            settings["layout"] = [wire_of[qubit] for qubit in circuit.qubits] if placed else None
        return settings
