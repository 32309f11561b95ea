"""Stage plug-ins: qpare for a part of Qiskit's own pipeline."""

import copy
from typing import Any

from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import PassManager, PassManagerConfig, TransformationPass
from qiskit.transpiler.preset_passmanagers.plugin import (
    PassManagerStagePlugin,
    PassManagerStagePluginManager,
)

from qpare._qiskit.compilation import Compilation
from qpare._qiskit.contest import Contest, Stages, State, hand_over, is_refusal
from qpare._qiskit.device import Device
from qpare._request import Request

NAME = "qpare"
ORDER = ("init", "layout", "routing", "translation", "optimization")
# Resynthesis and the search chain gates that could run side by side, which can cost a router more
# than they save.
BEFORE_ROUTING = (
    "if-better(unroll,lower{toffolis=false},recognize-toffolis,toffoli{merge=0},fold,clean-up)"
)


class Presets:
    """The stages that a configuration would have without qpare."""

    def __init__(self, config: PassManagerConfig, level: int | None) -> None:
        self.asked = {stage for stage in ORDER if getattr(config, f"{stage}_method") == NAME}
        self.config, self.level = copy.copy(config), level
        for stage in self.asked:
            setattr(self.config, f"{stage}_method", None)
        self.device = Device(config.target, None)
        if self.device.pairs is None and config.coupling_map is not None:
            self.device = Device(config.target, config.coupling_map)
        self.mapped = config.coupling_map is not None and self.device.pairs is not None
        self.plugins = PassManagerStagePluginManager()

    def stages(self, *names: str, level: int | None = None) -> Stages:
        laid_out = bool(self.mapped or self.config.initial_layout)
        return [
            self.plugins.get_passmanager_stage(
                name,
                getattr(self.config, f"{name}_method") or "default",
                self.config,
                self.level if level is None else level,
            )
            for name in names
            if laid_out or name not in ("layout", "routing")
        ]

    def places(self) -> bool:
        """Returns whether qpare's layout stage will both place and route."""
        free = not self.config.initial_layout and self.config.routing_method != "none"
        return "layout" in self.asked and self.mapped and free

    def compilation(self, device: Device, **settings: Any) -> Compilation:
        seed = self.config.seed_transpiler
        request = Request.of(2, (), settings | {"seed": seed and seed % 2**63})
        # Qiskit's levels 0 and 1 drop no rotation.
        exact = self.level is not None and self.level < 2 and not device.is_discrete
        return Compilation(request, device, True, None if exact else 0.0)


class Replacement(TransformationPass):  # type: ignore[misc]
    """Runs qpare in place of Qiskit's stages, which take the circuit if qpare refuses it."""

    def __init__(self, presets: Presets, ours: Compilation, *replaced: str) -> None:
        super().__init__()
        self.presets, self.ours, self.replaced = presets, ours, replaced

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        start = State(dag, self.property_set)
        try:
            ours = start.through(self.ours)
        except Exception as error:
            if not is_refusal(error):
                raise
            result = hand_over(start, self.presets.stages(*self.replaced), error)
        else:
            result = self.finish(start, ours)
        return result.into(self.property_set)

    def finish(self, start: State, ours: State) -> State:
        return ours


class ContestedReplacement(Replacement):
    """For a stage that works for Qiskit's router, or after it, and so has less to win by."""

    def finish(self, start: State, ours: State) -> State:
        (stage,) = self.replaced
        theirs = self.presets.stages(stage)
        if stage == "init":
            # What the next stages cannot take is opened by Qiskit's lowest level.
            needed = self.presets.stages(stage, level=0)
        else:
            needed = [] if self.ours.device.runs(ours.dag) else self.presets.stages("translation")
        ours = ours.after(needed)
        later = self.presets.stages(*ORDER[ORDER.index(stage) + 1 :])
        zero = "all" if stage == "init" and self.presets.config.qubits_initially_zero else None
        contest = Contest(Request.of(2, (), {"zero": zero}), self.presets.device, later)
        return contest.winner(
            start, ours, [lambda: ours.after(theirs), lambda: start.after(theirs)]
        )


class Stage(PassManagerStagePlugin):  # type: ignore[misc]
    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager | None:
        stage = self.build(Presets(pass_manager_config, optimization_level))
        return PassManager([stage]) if isinstance(stage, Replacement) else stage

    def build(self, presets: Presets) -> Replacement | PassManager | None:
        raise NotImplementedError


class InitStage(Stage):
    """Runs first, while Toffolis are still whole."""

    def build(self, presets: Presets) -> Replacement | None:
        if presets.places():
            return None
        if presets.device.pairs is None:
            return ContestedReplacement(presets, presets.compilation(presets.device), "init")
        ours = presets.compilation(Device(None, None), passes=BEFORE_ROUTING)
        return ContestedReplacement(presets, ours, "init")


class LayoutStage(Stage):
    """Places, routes and resynthesises, as one job."""

    def build(self, presets: Presets) -> Replacement | PassManager | None:
        if not presets.places():
            return presets.stages("layout")[0]
        replaced = ORDER[0 if "init" in presets.asked else 1 : 3]
        return Replacement(presets, presets.compilation(presets.device, route=True), *replaced)


class RoutingStage(Stage):
    """Routes and resynthesises from the placement that the layout stage chose."""

    def build(self, presets: Presets) -> Replacement | PassManager | None:
        if presets.places():
            return None
        if not presets.mapped:
            return presets.stages("routing")[0]
        return Replacement(presets, presets.compilation(presets.device, route=True), "routing")


class OptimizationStage(Stage):
    """Runs on the routed circuit, in the target's gates."""

    def build(self, presets: Presets) -> Replacement:
        return ContestedReplacement(presets, presets.compilation(presets.device), "optimization")
