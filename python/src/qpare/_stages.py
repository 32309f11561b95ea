"""Stage plug-ins. Each replaces a stage of Qiskit's, so each runs that stage too."""

from qiskit.transpiler import CouplingMap, PassManager, PassManagerConfig
from qiskit.transpiler.preset_passmanagers.plugin import (
    PassManagerStagePlugin,
    PassManagerStagePluginManager,
)

from qpare.qiskit import QparePass

# Resynthesis and the search chain gates that could run side by side, which can cost a router more
# than they save.
BEFORE_ROUTING = (
    "if-better(unroll,lower{toffolis=false},recognize-toffolis,toffoli{merge=0},fold,clean-up)"
)


def coupling_of(config: PassManagerConfig) -> CouplingMap | None:
    if config.coupling_map is None and config.target is not None:
        return config.target.build_coupling_map()
    return config.coupling_map


def followed_by(
    first: QparePass, stages: dict[str, str], config: PassManagerConfig, level: int | None
) -> PassManager:
    manager, plugins = PassManager([first]), PassManagerStagePluginManager()
    for stage, method in stages.items():
        later = plugins.get_passmanager_stage(stage, method, config, level)
        if later is not None:
            manager.append(later.to_flow_controller())
    return manager


class InitStage(PassManagerStagePlugin):  # type: ignore[misc]
    """Runs first, while Toffolis are still whole."""

    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager:
        config = pass_manager_config
        flags = [] if coupling_of(config) is None else ["--passes", BEFORE_ROUTING]
        return followed_by(QparePass(flags=flags), {"init": "default"}, config, optimization_level)


class OptimizationStage(PassManagerStagePlugin):  # type: ignore[misc]
    """Runs on the routed circuit; Qiskit then restores the target's gates and directions."""

    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager:
        config = pass_manager_config
        stages = {"translation": config.translation_method or "default", "optimization": "default"}
        first = QparePass(coupling_map=coupling_of(config))
        return followed_by(first, stages, config, optimization_level)
