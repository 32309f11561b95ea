"""All that `transpile` does to one circuit."""

import functools
import pickle
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from qiskit.circuit import QuantumCircuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import (
    CouplingMap,
    PassManager,
    StagedPassManager,
    Target,
    TransformationPass,
    TranspilerError,
    generate_preset_pass_manager,
)
from qiskit.transpiler.passes import HighLevelSynthesis, UnitarySynthesis
from qiskit.transpiler.preset_passmanagers.common import generate_control_flow_options_check

from qpare._qiskit import layouts
from qpare._qiskit.compilation import Compilation
from qpare._qiskit.contest import Contest, Stages, State, hand_over, is_refusal
from qpare._qiskit.device import Device
from qpare._qiskit.errors import TooWide
from qpare._qiskit.export import STANDARD
from qpare._request import Request

OWN_METHODS = (None, "default", "qpare")


@dataclass(frozen=True, eq=False)
class Job:
    """`options` are arguments of Qiskit's preset pass managers, for the stages that are Qiskit's.

    `as_written` is what Qiskit's level 0 promises: the device's own gates stay as they are.
    """

    target: Target | None
    coupling_map: CouplingMap | None
    request: Request
    options: Mapping[str, Any]
    layout: Any = None
    infidelity: float | None = None
    as_written: bool = False
    rival: bool = False
    callback: Callable[..., Any] | None = None

    @functools.cached_property
    def device(self) -> Device:
        return Device(self.target, self.coupling_map)

    def __call__(self, circuit: QuantumCircuit) -> QuantumCircuit:
        return self.pass_manager().run(circuit, callback=self.callback)

    def packed(self) -> Callable[[QuantumCircuit], QuantumCircuit]:
        """Returns the job for another process, which then reads the device only once."""
        return functools.partial(
            run_packed, pickle.dumps(replace(self, callback=None)), self.callback
        )

    def pass_manager(self) -> StagedPassManager:
        checks = generate_control_flow_options_check(
            basis_gates=None if self.target is None else list(self.target.operation_names),
            target=self.target,
        )
        scheduled = self.options.get("scheduling_method") is not None
        return StagedPassManager(
            pre_init=checks,
            optimization=PassManager([QpareTranspile(self)]),
            scheduling=self.presets(1).scheduling if scheduled else None,
        )

    def names(self, stage: str) -> bool:
        """Returns whether the caller chose a method of Qiskit's for a stage."""
        return self.options.get(f"{stage}_method") not in OWN_METHODS

    def presets(self, level: int, layout: list[int] | None = None) -> StagedPassManager:
        """Returns Qiskit's pipeline. Building one takes seconds on a large device."""
        options = {name: value for name, value in self.options.items() if value != "qpare"}
        return generate_preset_pass_manager(
            level,
            target=self.target,
            coupling_map=self.coupling_map,
            initial_layout=layout,
            seed_transpiler=int(self.request.value("seed", 0)) % 2**63,
            qubits_initially_zero=self.request.items("zero") == ["all"],
            **options,
        )


def run_packed(job: bytes, callback: Any, circuit: QuantumCircuit) -> QuantumCircuit:
    return unpacked(job).pass_manager().run(circuit, callback=callback)


@functools.lru_cache(maxsize=1)
def unpacked(job: bytes) -> Job:
    result: Job = pickle.loads(job)
    return result


class QpareTranspile(TransformationPass):  # type: ignore[misc]
    """Every stage before scheduling."""

    def __init__(self, job: Job) -> None:
        super().__init__()
        self.job = job

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        return Run(self.job, State(dag, self.property_set)).result().into(self.property_set)


class Run:
    """A job on one circuit."""

    def __init__(self, job: Job, start: State) -> None:
        self.job, self.start, self.device = job, start, job.device
        width, size = start.dag.num_qubits(), self.device.size
        if size is not None and width > size:
            raise TooWide(f"the circuit has {width} qubits, but the device only {size}")
        self.layout = None
        if job.layout is not None:
            self.layout = layouts.as_list(job.layout, start.dag.qubits, size)
        elif self.is_trivial() and self.device.pairs is not None:
            self.layout = list(range(width))
        # From level 2 up, Qiskit drops rotations.
        self.their_level = min(job.request.level, 1 if job.infidelity is None else 2)

    def is_trivial(self) -> bool:
        method = self.job.options.get("layout_method")
        return method == "trivial" or (self.job.as_written and method in OWN_METHODS)

    def result(self) -> State:
        try:
            result = self.ours()
        except Exception as error:
            # Qiskit would approximate what Clifford+T cannot express, and says nothing of a bound.
            inexact = self.device.is_discrete and self.job.infidelity is None
            if not is_refusal(error) or self.job.request.is_checked or inexact:
                raise
            result = hand_over(self.start, self.whole(self.their_level), error)
        else:
            if self.job.rival:
                rivals = [lambda: self.start.after(self.whole(3))]
                result = Contest(self.job.request, self.device).winner(self.start, result, rivals)
        timed = self.job.target is not None and "delay" in result.dag.count_ops()
        if timed and self.job.options.get("scheduling_method") is None:
            # Delays are converted to the device's unit, and aligned.
            result = result.after(self.theirs("scheduling"))
        return result

    @functools.cached_property
    def presets(self) -> StagedPassManager:
        return self.job.presets(self.their_level, self.layout)

    def theirs(self, *stages: str) -> Stages:
        return [getattr(self.presets, stage, None) for stage in stages]

    def whole(self, level: int) -> Stages:
        presets = self.job.presets(level, self.layout)
        stages = (name for name in presets.expanded_stages if "scheduling" not in name)
        return [getattr(presets, name, None) for name in stages]

    def ours(self) -> State:
        job, request = self.job, self.job.request
        state = self.start.after([self.chosen_synthesis()])
        placed = job.names("routing") or (job.names("layout") and self.layout is None)
        if placed or job.names("init"):
            state = state.after(self.theirs("init", *["layout"] * placed))
        if job.names("routing"):
            state, request = state.after(self.theirs("routing")), request.without("route")
        else:
            mapped = self.device.pairs is not None
            request = request.unless_given(route=mapped, layout=self.layout)
        if job.as_written:
            request = request.unless_given(keep=self.own_gates())
        infidelity = None if job.as_written and not self.device.is_discrete else job.infidelity
        state = state.through(Compilation(request, self.device, True, infidelity))
        if job.names("translation") or not self.device.runs(state.dag):
            # For what only Qiskit's equivalence library can say, and for gates that were kept.
            state = state.after(self.theirs("translation"))
            if not self.device.runs(state.dag) and not job.names("translation"):
                raise TranspilerError("the result does not fit the target's gates and bounds")
        return state.after(self.theirs("optimization")) if job.names("optimization") else state

    def own_gates(self) -> list[str]:
        """Returns the gates that run where they are, or wherever routing puts them."""
        dag = self.start.dag
        present = (dag.count_ops().keys() & STANDARD.keys()) - {"measure", "reset"}
        in_place = self.layout in (None, list(range(dag.num_qubits())))
        if in_place and self.device.target is not None and self.device.runs(dag):
            return sorted(present)
        if self.device.pairs is None and len(self.device.qubit_gates) == 1:
            names = self.device.names or STANDARD.keys()
        else:
            sets = (gates.natives for gates in self.device.qubit_gates if gates.is_universal)
            each = [{native.name for native in natives} for natives in sets]
            names = set.intersection(*each) if each else set()
        return sorted((names & present) - self.device.bounded.keys() - self.device.fixed_angles)

    def chosen_synthesis(self) -> PassManager | None:
        """Returns the passes that open what the caller named a method of synthesis for."""
        options, passes = self.job.options, []
        method = options.get("unitary_synthesis_method", "default")
        if method != "default":
            config = options.get("unitary_synthesis_plugin_config")
            basis = sorted(self.device.names) or ["u", "cx"]
            passes.append(UnitarySynthesis(basis, method=method, plugin_config=config))
        if options.get("hls_config") is not None:
            zero = self.job.request.items("zero") == ["all"]
            basis = sorted({*STANDARD, *self.device.whole, "unitary"})
            passes.append(
                HighLevelSynthesis(
                    options["hls_config"], basis_gates=basis, qubits_initially_zero=zero
                )
            )
        return PassManager(passes) if passes else None
