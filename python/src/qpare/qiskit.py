"""qpare in Qiskit: a compiler for backends, and a pass of the transpiler."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from qiskit.circuit import QuantumCircuit
from qiskit.providers import BackendV2
from qiskit.transpiler import PassManager, StagedPassManager, Target, generate_preset_pass_manager

from qpare import Settings, _settings
from qpare._qiskit.contest import Contest, Price
from qpare._qiskit.transformation import QparePass

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["QparePass", "pass_manager", "transpile"]


def transpile(
    circuits: QuantumCircuit | Sequence[QuantumCircuit],
    backend: BackendV2 | Target,
    *,
    level: int = 2,
    flags: Sequence[str] = (),
    **settings: Unpack[Settings],
) -> Any:
    """Compiles a circuit, or each of a list, for a backend, and sets its layout.

    Qiskit's level 3 runs too, and its result is returned where that is better by the objective.
    `flags` and the keywords are those of `qpare.optimize`.
    """
    manager = pass_manager(backend, level=level, flags=flags, **settings)
    # qpare uses every core itself, and each further process would start a JVM.
    listed = circuits if isinstance(circuits, QuantumCircuit) else list(circuits)
    return manager.run(listed, num_processes=1)


def pass_manager(
    backend: BackendV2 | Target,
    *,
    level: int = 2,
    flags: Sequence[str] = (),
    **settings: Unpack[Settings],
) -> StagedPassManager:
    """Returns the pass manager that `transpile` runs."""

    def given(name: str) -> list[str]:
        return _settings.given(name, flags, settings)

    target = backend if isinstance(backend, Target) else backend.target
    presets = generate_preset_pass_manager(
        optimization_level=3,
        **{"target" if backend is target else "backend": backend},
        initial_layout=[int(qubit) for qubit in given("layout")] or None,
        seed_transpiler=int(next(iter(given("seed")), 0)) % 2**63,
        qubits_initially_zero=given("zero") == ["all"],
    )
    names = [name for name in presets.expanded_stages if "scheduling" not in name]
    theirs = [getattr(presets, name, None) for name in names]
    finishing = theirs[names.index("pre_translation") :]
    # What Qiskit optimises is not checked, so it takes no part in a checked run.
    checked = bool(given("verify") or given("certificate"))
    endings = [[presets.translation]]
    if not checked:
        endings += [finishing, [presets.routing, *finishing]]
    if target.build_coupling_map() is not None and not given("route"):
        settings["route"] = True
    calibration = settings.get("calibration") or next(iter(given("calibration")), None)
    contest = Contest(
        ours=QparePass(level=level, target=target, flags=flags, **settings),
        endings=endings,
        theirs=None if checked else theirs,
        later=(),
        cost=Price(next(iter(given("objective")), "cx").lower(), target, calibration),
    )
    stages = {"optimization": PassManager([contest]), "scheduling": presets.scheduling}
    return StagedPassManager(pre_init=presets.pre_init, **stages)
