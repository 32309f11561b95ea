"""One circuit's way through qpare, for a device or for none."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

from qiskit.circuit import AncillaRegister
from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import PropertySet

from qpare import Layout, QpareError, _ir
from qpare._errors import BAD_INPUT
from qpare._qiskit import layouts
from qpare._qiskit.device import Device, placed
from qpare._qiskit.export import Export
from qpare._qiskit.fitting import Fitting
from qpare._qiskit.library import Spares
from qpare._qiskit.rebuild import Rebuild
from qpare._qiskit.tiny import TinyRotations
from qpare._request import Compiled, Request

ERROR_BOUND = "qpare_error_bound"
ANCILLAS = "qpare_ancillas"
TERM_ORDERS = "qpare_term_orders"
# The error allowed in all where a Clifford+T target must take other rotations.
CLIFFORD_T_ERROR = 1e-7


@dataclass(frozen=True, eq=False)
class Compilation:
    """With `whole_job` nothing of Qiskit's follows, so all that the device lacks is opened.

    Unless `infidelity` is None, tiny rotations go, and those on two qubits that are within it.
    """

    request: Request
    device: Device
    whole_job: bool = False
    infidelity: float | None = None

    def run(self, dag: DAGCircuit, properties: PropertySet) -> DAGCircuit:
        if not dag.qubits:
            return dag
        request, device = self.for_device(), self.device
        if request.routes and properties["layout"] is not None:
            request = request.unless_given(layout=range(dag.num_qubits()))
        mapped = device.pairs is not None or request.has("coupling")
        placed_already = request.has("layout") or (mapped and not request.routes)
        if request.has("ancillas"):
            wanted = int(request.value("ancillas"))
            room = wanted if device.size is None else device.size - dag.num_qubits()
            most = min(wanted, 0 if placed_already else room)
            request = request.without("ancillas").unless_given(ancillas=most)
        tiny = None if self.infidelity is None else TinyRotations(self.infidelity)
        export = Export(
            mapped and not request.routes,
            mapped and request.routes,
            {*request.items("keep"), *(device.whole if self.whole_job else ())},
            native=self.native_names(),
            tiny=tiny,
            reorder=request.has("reorder"),
            spares=None if placed_already else self.spares(dag, request),
        )
        body, layout, error_bound, added, orders = self.compile(export.text(dag), dag, request)
        empty = dag.copy_empty_like()
        if layout is not None:
            empty = layouts.apply(empty, layout, device.size or 0, properties)
        elif added:
            name = next(
                name for i in count() if (name := f"anc{i or ''}") not in dag.qregs | dag.cregs
            )
            empty.add_qreg(AncillaRegister(len(added), name))
        result = Rebuild(export, device.names).circuit(empty, body)
        untranslated = self.whole_job and bool(export.used_loop_parameters)
        if device.target is not None and not self.request.has("basis"):
            result = Fitting(result, device, request).run(untranslated)
        dag = circuit_to_dag(result, copy_operations=False)
        record_error(dag, error_bound + (tiny.error_bound if tiny else 0))
        if added:
            starts = [qubit if layout is None else layout.initial[qubit] for qubit in added]
            dag.metadata = (dag.metadata or {}) | {ANCILLAS: starts}
        if orders:
            dag.metadata = (dag.metadata or {}) | {TERM_ORDERS: orders}
        return dag

    def spares(self, dag: DAGCircuit, request: Request) -> Spares:
        named = request.items("zero")
        whole = "all" in named or "q" in named
        zero = [qubit for wire, qubit in enumerate(dag.qubits) if whole or f"q[{wire}]" in named]
        room = 0 if request.has("coupling") else int(request.value("ancillas", 0))
        return Spares(zero, room, self.device.is_discrete or request.items("objective") == ["t"])

    def native_names(self) -> set[str] | None:
        if not self.whole_job or self.device.target is None:
            return None
        return self.device.names - self.device.bounded.keys() - self.device.fixed_angles

    def for_device(self) -> Request:
        request, device = self.request, self.device
        if device.basis is not None and not request.has("basis"):
            request = request.unless_given(
                basis=device.basis, max_angle=device.pair_gates.max_angle
            )
        # Under the other objectives, the figures choose among the places where a result fits.
        chooses = request.has("route") and not request.has("layout") and device.pairs is not None
        if chooses or request.items("objective") == ["error"]:
            request = request.unless_given(calibration=device.calibration)
        if self.infidelity is not None and device.is_discrete:
            request = request.unless_given(approximate=CLIFFORD_T_ERROR)
        return request

    def compile(self, text: str, dag: DAGCircuit, request: Request) -> Compiled:
        if request.has("coupling") or (self.device.pairs is None and not request.routes):
            return request.run(text)
        if self.device.pairs is None:
            return self.on_all_pairs(text, dag, request)
        if not request.routes:
            return request.unless_given(coupling=self.pairs_around(dag) or "keep").run(text)
        needs = {"measure", "reset"}.intersection(dag.count_ops())
        maps = list(self.device.maps(needs, fussy=not request.has("layout")))
        for pairs, unfit in maps:
            coupling = {"qubits": self.device.size, "pairs": pairs}
            try:
                result = request.unless_given(coupling=coupling).run(text)
            except QpareError as error:
                if error.exit_code != BAD_INPUT or pairs is maps[-1][0]:
                    raise
            else:
                return result if request.has("layout") else off_unfit_qubits(result, unfit)
        raise AssertionError("there is always a map")

    def on_all_pairs(self, text: str, dag: DAGCircuit, request: Request) -> Compiled:
        """There is nothing to route, but a layout still says where the qubits are."""
        result = request.without("route", "layout").run(text)
        if not request.has("layout"):
            return result
        given = [int(place) for place in request.items("layout")]
        places = layouts.as_list(given, dag.qubits, self.device.size)
        size = self.device.size or max(places) + 1
        places += sorted(set(range(size)).difference(places))
        same = Layout(list(range(size)), list(range(size)))
        return moved(result, same, places)

    def pairs_around(self, dag: DAGCircuit) -> list[tuple[int, int]]:
        """Returns the pairs among a routed circuit's qubits, but no bad one that it can spare."""
        dead, unfit = self.device.pair_gates.dead, self.device.unfit(())
        used = set(used_pairs(dag)) if dead or unfit else set()
        return [
            pair
            for pair in self.device.pairs or ()
            if max(pair) < dag.num_qubits()
            and (frozenset(pair) in used or (pair not in dead and unfit.isdisjoint(pair)))
        ]


def used_pairs(dag: DAGCircuit) -> Iterator[frozenset[int]]:
    for step, qubits in placed(dag_to_circuit(dag, copy_operations=False)):
        if len(qubits) == 2 and not step.is_directive():
            yield frozenset(qubits)


def off_unfit_qubits(result: Compiled, unfit: set[int]) -> Compiled:
    """A qubit that meets no other may have landed on one that the map only leaves uncoupled."""
    if not unfit or result.layout is None:
        return result
    steps = (step for step in result.body.steps if step.kind != "barrier")
    used = {wire for step in steps for wire in step.wires}
    places = list(range(result.body.width))
    free = sorted(set(places) - used - unfit)
    for wire, other in zip(sorted(used & unfit), free, strict=False):
        places[wire], places[other] = other, wire
    return moved(result, result.layout, places)


def moved(result: Compiled, layout: Layout, places: list[int]) -> Compiled:
    body, layout = _ir.moved(result.body, layout, places)
    return result._replace(body=body, layout=layout)


def record_error(dag: DAGCircuit, bound: float) -> None:
    if bound > 0:
        metadata: dict[str, Any] = dag.metadata or {}
        dag.metadata = metadata | {ERROR_BOUND: metadata.get(ERROR_BOUND, 0.0) + bound}


def error_of(dag: DAGCircuit) -> float:
    return float((dag.metadata or {}).get(ERROR_BOUND, 0.0))
