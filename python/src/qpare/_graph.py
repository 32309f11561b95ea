"""A device whose qubits have names, as pytket and Cirq give it."""

from collections.abc import Callable, Hashable, Iterable, Sequence

from qpare._request import Request


def on_graph(
    request: Request,
    qubits: Sequence[Hashable],
    nodes: Sequence[Hashable],
    edges: Iterable[Sequence[Hashable]],
    fits: Callable[[], bool],
) -> Request:
    """Adds the map to a request. If that then routes, the result's wire i is `nodes[i]`.

    A circuit that is on the nodes and `fits` the edges stays on them. One that is only on the
    nodes is routed from there, and any other is placed and routed.
    """
    placed = set(qubits) <= set(nodes)
    stays = placed and not request.routes and fits()
    wire_of = {node: wire for wire, node in enumerate(qubits if stays else nodes)}
    joined = [[wire_of[end] for end in edge] for edge in edges if set(edge) <= wire_of.keys()]
    pairs = sorted({pair for a, b in joined for pair in ((a, b), (b, a))})
    mapped = request.unless_given(coupling={"qubits": len(wire_of), "pairs": pairs})
    if stays or request.routes:
        return mapped
    layout = [wire_of[qubit] for qubit in qubits] if placed else None
    return mapped.unless_given(route=True, layout=layout)
