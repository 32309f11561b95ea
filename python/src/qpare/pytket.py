"""qpare as a pass of pytket."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

from pytket.architecture import Architecture, FullyConnected
from pytket.circuit import Circuit, Node, Qubit
from pytket.passes import BasePass, CustomPassMap
from pytket.predicates import ConnectivityPredicate

import qpare
from qpare._errors import BAD_INPUT
from qpare._graph import on_graph
from qpare._pytket import export, rebuild
from qpare._request import Request

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["qpare_pass"]

_Map = dict[Qubit, Qubit]


def qpare_pass(
    architecture: Architecture | FullyConnected | None = None,
    *,
    level: int = 2,
    flags: Sequence[str] = (),
    on_reorder: Callable[[Sequence[Sequence[int]]], object] | None = None,
    **settings: Unpack[qpare.Settings],
) -> BasePass:
    """Returns a pass that keeps the global phase.

    With an `architecture`, a circuit that fits it stays on it, one on its nodes is routed from
    there, and any other is placed and routed. `flags` and the other keywords are those of
    `qpare.optimize`. With `reorder`, each run tells `on_reorder` the order of each step's terms.
    """
    run = _Run(
        architecture, Request.of(level, flags, settings).without_measuring("pytket"), on_reorder
    )
    return CustomPassMap(run.apply, label="qpare")


class _Run(NamedTuple):
    architecture: Architecture | FullyConnected | None
    request: Request
    on_reorder: Callable[[Sequence[Sequence[int]]], object] | None

    def apply(self, circuit: Circuit) -> tuple[Circuit, tuple[_Map, _Map]]:
        """Returns the result, and what became of each qubit's name at the start and the end."""
        same = {qubit: qubit for qubit in circuit.qubits}
        if not same:
            return circuit, (same, same)
        request = self.request
        nodes: list[Node] = []
        if isinstance(self.architecture, FullyConnected):
            request = request.without("ancillas")
            request, nodes = self.fully_connected(circuit.qubits, sorted(self.architecture.nodes))
        elif self.architecture is not None:
            nodes = sorted(self.architecture.nodes)
            fits = ConnectivityPredicate(self.architecture).verify
            edges = self.architecture.coupling
            request = on_graph(request, circuit.qubits, nodes, edges, lambda: fits(circuit))
        if request.routes:
            circuit = export.narrowed(circuit)
        text = export.text(circuit, circuit.qubits, request.items("keep"), request.has("reorder"))
        body, layout, _, _, orders = request.run(text)
        if self.on_reorder is not None:
            self.on_reorder(orders)
        if layout is None:
            return rebuild.in_place(circuit, body), (same, same)
        nodes = nodes or [Node(wire) for wire in range(body.width)]
        renamed = circuit.implicit_qubit_permutation()
        starts = {qubit: nodes[layout.initial[i]] for i, qubit in enumerate(circuit.qubits)}
        ends = {renamed[qubit]: nodes[layout.final[i]] for i, qubit in enumerate(circuit.qubits)}
        return rebuild.on_nodes(circuit, body, nodes, starts, ends), (starts, ends)

    def fully_connected(self, qubits: list[Qubit], nodes: list[Node]) -> tuple[Request, list[Node]]:
        """Nothing needs routing, so the qubits move to the nodes only if that is asked for."""
        if len(qubits) > len(nodes):
            raise qpare.QpareError(
                f"the circuit has {len(qubits)} qubits, but the architecture only {len(nodes)}",
                BAD_INPUT,
            )
        if not self.request.routes:
            return self.request, nodes
        return on_graph(self.request, qubits, nodes, combinations(nodes, 2), lambda: False), nodes
