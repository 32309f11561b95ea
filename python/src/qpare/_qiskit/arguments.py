"""Reads the arguments of `qiskit.transpile` as a job."""

import copy
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from qiskit.circuit import QuantumCircuit
from qiskit.circuit.controlflow import get_control_flow_name_mapping
from qiskit.providers import BackendV2
from qiskit.transpiler import CouplingMap, Target

from qpare._qiskit.errors import Refusal
from qpare._qiskit.export import STANDARD
from qpare._qiskit.job import Job
from qpare._qiskit.rebuild import GATES
from qpare._request import Request

# A list of gates need not name these.
ALWAYS = ("measure", "reset", "delay")
STAGES = ("init", "layout", "routing", "translation", "optimization", "scheduling")
OPTIONS = [f"{stage}_method" for stage in (*STAGES, "unitary_synthesis")]
OPTIONS += ["unitary_synthesis_plugin_config", "hls_config", "approximation_degree"]


def job_of(given: Mapping[str, Any]) -> Job:
    """Takes every argument of `transpile`, by its name."""
    backend, settings = given["backend"], dict(given["settings"])
    target, coupling_map = target_of(
        backend, given["target"], given["basis_gates"], given["coupling_map"], given["dt"]
    )
    own_layout = settings.pop("layout", None)
    request = request_of(given, settings)
    if isinstance(own_layout, str) or request.has("layout"):
        own_layout = [int(place) for place in (own_layout or request.value("layout")).split(",")]
    if own_layout is not None and given["initial_layout"] is not None:
        raise TypeError("layout and initial_layout are both given")
    layout = given["initial_layout"] if own_layout is None else own_layout
    options = {name: given[name] for name in OPTIONS}
    for stage in ("translation", "scheduling"):
        supplied = getattr(backend, f"get_{stage}_stage_plugin", None)
        if supplied and not given["ignore_backend_supplied_default_methods"]:
            options[f"{stage}_method"] = options[f"{stage}_method"] or supplied()
    return Job(
        target,
        coupling_map,
        request.without("layout"),
        options,
        layout=list(layout) if isinstance(layout, Iterator) else layout,
        infidelity=infidelity_of(given["approximation_degree"], target, request),
        as_written=given["optimization_level"] == 0,
        rival=given["rival"],
        callback=given["callback"],
    )


def target_of(
    backend: BackendV2 | Target | None,
    target: Target | None,
    basis_gates: Sequence[str] | None,
    coupling_map: Any,
    dt: float | None,
) -> tuple[Target | None, CouplingMap | None]:
    """A target comes first, then the loose arguments, then the backend.

    The map is returned only where there are no gates to make a target of.
    """
    if isinstance(backend, Target):
        if target is not None:
            raise TypeError("a Target is given both as backend and as target")
        return backend, None
    if target is not None:
        return target, None
    own = None if backend is None else backend.target
    if coupling_map is not None and not isinstance(coupling_map, CouplingMap):
        coupling_map = map_of(coupling_map)
    if basis_gates is None and (own is None or coupling_map is None):
        if own is not None and dt is not None:
            own = copy.deepcopy(own)
            own.dt = dt
        return own, coupling_map
    operations = get_control_flow_name_mapping() | {"sqrt_iswap": GATES["sqrt_iswap"]()}
    names = {*ALWAYS, *get_control_flow_name_mapping(), *(basis_gates or ())}
    if own is None:
        return loose_target(names, operations, coupling_map=coupling_map, dt=dt), None
    operations |= {name: own.operation_from_name(name) for name in own.operation_names}
    return loose_target(
        names if basis_gates else set(own.operation_names),
        operations,
        num_qubits=own.num_qubits if coupling_map is None else None,
        coupling_map=coupling_map or own.build_coupling_map(),
        dt=dt or own.dt,
        timing_constraints=own.timing_constraints(),
        instruction_durations=own.durations(),
    ), None


def map_of(pairs: Any) -> CouplingMap:
    try:
        return CouplingMap([[int(first), int(second)] for first, second in pairs])
    except (TypeError, ValueError) as error:
        raise Refusal("coupling_map must be one CouplingMap, or one list of pairs") from error


def loose_target(names: set[str], operations: Mapping[str, Any], **figures: Any) -> Target:
    names = names - {"barrier", "global_phase"}
    if unknown := names - STANDARD.keys() - operations.keys():
        raise ValueError(f"basis_gates names {min(unknown)!r}, which only a target can describe")
    if figures["coupling_map"] is not None:
        # Nobody says on which qubits a wider gate would be.
        widths = {name: (STANDARD | dict(operations))[name].num_qubits for name in names}
        names -= {name for name, width in widths.items() if isinstance(width, int) and width > 2}
    return Target.from_configuration(sorted(names), custom_name_mapping=operations, **figures)


def request_of(given: Mapping[str, Any], settings: Mapping[str, Any]) -> Request:
    level, optimization_level = given["level"], given["optimization_level"]
    seed_transpiler, zero = given["seed_transpiler"], given["qubits_initially_zero"]
    if optimization_level not in (None, 0, 1, 2, 3):
        raise ValueError(f"optimization_level must be 0, 1, 2 or 3, not {optimization_level!r}")
    if None not in (level, optimization_level) and level != optimization_level:
        raise TypeError("level and optimization_level are both given, and differ")
    chosen = next((each for each in (level, optimization_level) if each is not None), 2)
    request = Request.of(chosen, given["flags"], settings)
    if seed_transpiler is not None and request.has("seed"):
        raise TypeError("seed and seed_transpiler are both given")
    if zero and request.items("zero") not in ([], ["all"]):
        raise TypeError("zero and qubits_initially_zero are both given, and differ")
    return request.unless_given(
        seed=seed_transpiler and int(seed_transpiler) % 2**63,
        zero="all" if zero else None,
    )


def infidelity_of(degree: float | None, target: Target | None, request: Request) -> float | None:
    """Returns the infidelity within which a two-qubit rotation may go, or None if none may."""
    if degree is not None and not 0 <= degree <= 1:
        raise Refusal(f"approximation_degree must be from 0 to 1, or None, not {degree!r}")
    if request.has("approximate") or request.is_checked:
        if degree != 1:
            raise TypeError(
                "approximation_degree gives no bound to keep or check: with approximate, verify"
                " or certificate, leave it out"
            )
        return None
    if degree is not None:
        return 1 - degree
    errors = [
        figures.error
        for places in (target or {}).values()
        for qubits, figures in places.items()
        if qubits and len(qubits) == 2 and figures is not None and figures.error is not None
    ]
    return float(min((error for error in errors if math.isfinite(error) and error < 1), default=0))


def names_of(output_name: Any, circuits: Sequence[QuantumCircuit]) -> list[str]:
    if output_name is None:
        return [circuit.name for circuit in circuits]
    names = list(output_name) if isinstance(output_name, list | tuple) else [output_name]
    if len(names) != len(circuits) or not all(isinstance(name, str) for name in names):
        raise Refusal(f"output_name must be one string for each of the {len(circuits)} circuits")
    return names
