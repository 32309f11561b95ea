"""Stage plug-ins. Each also runs the stage of Qiskit's that it replaces, and keeps the better."""

import copy
from typing import Any

from qiskit.transpiler import CouplingMap, PassManager, PassManagerConfig
from qiskit.transpiler.preset_passmanagers.plugin import (
    PassManagerStagePlugin,
    PassManagerStagePluginManager,
)

from qpare._qiskit.contest import Contest, Price, Stages
from qpare._qiskit.transformation import QparePass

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
        self.target = config.target
        self.coupling: CouplingMap | None = config.coupling_map
        if self.coupling is None and self.target is not None:
            self.coupling = self.target.build_coupling_map()
        self.plugins = PassManagerStagePluginManager()

    def stages(self, *names: str) -> Stages:
        laid_out = bool(self.coupling or self.config.initial_layout)
        return [
            self.plugins.get_passmanager_stage(
                name, getattr(self.config, f"{name}_method") or "default", self.config, self.level
            )
            for name in names
            if laid_out or name not in ("layout", "routing")
        ]

    def places(self) -> bool:
        """Returns whether qpare's layout stage will both place and route."""
        free = not self.config.initial_layout and self.config.routing_method != "none"
        return "layout" in self.asked and bool(self.coupling) and free

    def on_device(self, **settings: Any) -> QparePass:
        own_map = self.target is not None and self.target.build_coupling_map() is not None
        coupling = None if own_map else self.coupling
        return QparePass(target=self.target, coupling_map=coupling, **settings)

    def contest(self, ours: QparePass, ending: Stages, *replaced: str) -> PassManager:
        later = self.stages(*ORDER[ORDER.index(replaced[-1]) + 1 :])
        theirs, cost = self.stages(*replaced), Price("cx", self.target)
        return PassManager(
            [Contest(ours=ours, endings=[ending], theirs=theirs, later=later, cost=cost)]
        )


class Stage(PassManagerStagePlugin):  # type: ignore[misc]
    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager | None:
        return self.build(Presets(pass_manager_config, optimization_level))

    def build(self, presets: Presets) -> PassManager | None:
        raise NotImplementedError


class InitStage(Stage):
    """Runs first, while Toffolis are still whole."""

    def build(self, presets: Presets) -> PassManager | None:
        if presets.places():
            return None
        ours = presets.on_device() if presets.coupling is None else QparePass(passes=BEFORE_ROUTING)
        return presets.contest(ours, presets.stages("init"), "init")


class LayoutStage(Stage):
    """Places, routes and resynthesises, as one job."""

    def build(self, presets: Presets) -> PassManager | None:
        if not presets.places():
            return presets.stages("layout")[0]
        replaced = (
            ("init", "layout", "routing") if "init" in presets.asked else ("layout", "routing")
        )
        # Qiskit's routing stage finds nothing to route, and moves the result to better qubits.
        return presets.contest(presets.on_device(route=True), presets.stages("routing"), *replaced)


class RoutingStage(Stage):
    """Routes and resynthesises from the placement that the layout stage chose."""

    def build(self, presets: Presets) -> PassManager | None:
        if presets.places():
            return None
        if presets.coupling is None:
            return presets.stages("routing")[0]
        return presets.contest(presets.on_device(route=True), presets.stages("routing"), "routing")


class OptimizationStage(Stage):
    """Runs on the routed circuit, in the target's gates."""

    def build(self, presets: Presets) -> PassManager | None:
        ending = presets.stages("translation", "optimization")
        return presets.contest(presets.on_device(), ending, "optimization")
