"""qpare as a transformer of Cirq."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import cirq

import qpare
from qpare import _ir
from qpare._cirq import rebuild
from qpare._cirq.export import Export, last_measurements
from qpare._graph import on_graph
from qpare._request import Request

if TYPE_CHECKING:
    import networkx
    from typing_extensions import Unpack

__all__ = ["Compiled", "QpareTransformer"]


class Compiled(NamedTuple):
    """A circuit, and where each qubit of the input starts and ends in it."""

    circuit: cirq.Circuit
    initial: dict[cirq.Qid, cirq.Qid]
    final: dict[cirq.Qid, cirq.Qid]


@cirq.transformer
class QpareTransformer:
    """Optimises a circuit, and keeps its global phase.

    With a `device` or a graph of qubits, a circuit that fits it stays on it, one on its qubits is
    routed from there, and any other is placed and routed. The result is in the `gateset`, which by
    default is the device's. `flags` and the other keywords are those of `qpare.optimize`.
    """

    def __init__(
        self,
        device: cirq.Device | networkx.Graph[Any] | None = None,
        *,
        gateset: cirq.Gateset | None = None,
        level: int = 2,
        flags: Sequence[str] = (),
        **settings: Unpack[qpare.Settings],
    ) -> None:
        metadata = device.metadata if isinstance(device, cirq.Device) else None
        self._graph = (
            getattr(metadata, "nx_graph", None) if isinstance(device, cirq.Device) else device
        )
        self._gateset = getattr(metadata, "gateset", None) if gateset is None else gateset
        self._converters = [self._gateset, *getattr(metadata, "compilation_target_gatesets", ())]
        self._request = Request.of(level, flags, settings).without_measuring("Cirq")
        if self._gateset is not None:
            self._request = self._request.unless_given(basis=rebuild.basis_in(self._gateset))

    def __call__(
        self, circuit: cirq.AbstractCircuit, *, context: cirq.TransformerContext | None = None
    ) -> cirq.Circuit:
        return self.compile(circuit, context=context).circuit

    def compile(
        self, circuit: cirq.AbstractCircuit, *, context: cirq.TransformerContext | None = None
    ) -> Compiled:
        """Returns the layout beside the circuit. Measurements follow their qubits in any case."""
        request, qubits = self._request, sorted(circuit.all_qubits())
        if not qubits:
            return Compiled(circuit.unfreeze(), {}, {})
        export = Export(context.tags_to_ignore if context else (), request.items("keep"))
        operations, nodes = list(circuit.all_operations()), []
        if self._graph is not None:
            nodes, edges = sorted(self._graph.nodes), self._graph.edges
            joined = [each.qubits for each in operations if export.joins(each)]
            fits = all(len(pair) == 2 and (pair in edges or pair[::-1] in edges) for pair in joined)
            request = on_graph(request, qubits, nodes, edges, lambda: fits)
        if request.routes:
            operations = list(_narrowed(operations, export))
        places = last_measurements(operations)
        last = [operations[place] for place in sorted(places)]
        body = export.block((op for i, op in enumerate(operations) if i not in places), qubits)
        wires = [qubits.index(qubit) for operation in last for qubit in operation.qubits]
        steps = [*body.steps, *(_ir.measure(bit, wire) for bit, wire in enumerate(wires))]
        body, layout, *_ = request.run(_ir.write(body._replace(steps=steps), len(wires)))

        names = (cirq.NamedQubit(f"anc{index}") for index in itertools.count())
        added = itertools.islice(
            (each for each in names if each not in qubits), body.width - len(qubits)
        )
        nodes = [*qubits, *added] if layout is None else nodes or cirq.LineQubit.range(body.width)
        found = rebuild.operations(body, nodes, export.originals, list(export.symbols))
        result = self._in_gateset(cirq.Circuit(found), context)
        measured = sorted(
            (step.bit, step.wires[0]) for step in body.steps if step.kind == "measure"
        )
        ends = (nodes[wire] for _, wire in measured)
        moved = [each.with_qubits(*(next(ends) for _ in each.qubits)) for each in last]
        result.append(moved, strategy=cirq.InsertStrategy.NEW_THEN_INLINE)
        same = range(len(qubits))
        sides = ([nodes[wire] for wire in side] for side in layout or (same, same))
        return Compiled(result, *(dict(zip(qubits, side, strict=False)) for side in sides))

    def _in_gateset(self, circuit: cirq.Circuit, context: Any) -> cirq.Circuit:
        """Leaves to Cirq the gates that qpare cannot write, such as the Sycamore gate."""
        if self._gateset is None:
            return circuit
        if cirq.GlobalPhaseGate(1j) not in self._gateset:
            circuit = cirq.Circuit(each for each in circuit.all_operations() if each.qubits)
        for gateset in self._converters:
            converts = isinstance(gateset, cirq.CompilationTargetGateset)
            if converts and not self._gateset.validate(circuit):
                return cirq.optimize_for_target_gateset(circuit, context=context, gateset=gateset)
        return circuit


def _narrowed(operations: Sequence[cirq.Operation], export: Export) -> Iterator[cirq.Operation]:
    """Opens what would stay whole and is too wide to route, such as a conditional Toffoli."""
    for operation in operations:
        wide = len(operation.qubits) > 2 and export.joins(operation)
        opens = wide and export.stays(operation) and export.ignored_tags.isdisjoint(operation.tags)
        parts = cirq.decompose_once(operation, None) if opens else None
        yield from [operation] if parts is None else _narrowed(parts, export)
