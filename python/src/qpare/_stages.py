"""Stage plug-ins. Each replaces a stage of Qiskit's, so each runs that stage too."""

from qiskit.transpiler import PassManager, PassManagerConfig
from qiskit.transpiler.preset_passmanagers.plugin import (
    PassManagerStagePlugin,
    PassManagerStagePluginManager,
)

from qpare.qiskit import QparePass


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
        stages = {"init": "default"}
        return followed_by(QparePass(), stages, pass_manager_config, optimization_level)


class OptimizationStage(PassManagerStagePlugin):  # type: ignore[misc]
    """Runs on the routed circuit; Qiskit then restores the target's gates and directions."""

    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager:
        config = pass_manager_config
        coupling_map = config.coupling_map
        if coupling_map is None and config.target is not None:
            coupling_map = config.target.build_coupling_map()
        stages = {"translation": config.translation_method or "default", "optimization": "default"}
        return followed_by(QparePass(coupling_map=coupling_map), stages, config, optimization_level)
