"""qpare in Qiskit: a replacement for `qiskit.transpile`, and a pass of the transpiler."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import TYPE_CHECKING, Any

from qiskit.circuit import QuantumCircuit
from qiskit.providers import BackendV2
from qiskit.transpiler import CouplingMap, StagedPassManager, Target

from qpare import Settings, _batch
from qpare._qiskit import arguments
from qpare._qiskit.transformation import QparePass

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["QparePass", "pass_manager", "transpile"]


def transpile(
    circuits: QuantumCircuit | Iterable[QuantumCircuit],
    backend: BackendV2 | Target | None = None,
    basis_gates: Sequence[str] | None = None,
    coupling_map: CouplingMap | Sequence[Sequence[int]] | None = None,
    initial_layout: Any = None,
    layout_method: str | None = None,
    routing_method: str | None = None,
    translation_method: str | None = None,
    scheduling_method: str | None = None,
    dt: float | None = None,
    approximation_degree: float | None = 1.0,
    seed_transpiler: int | None = None,
    optimization_level: int | None = None,
    callback: Callable[..., Any] | None = None,
    output_name: str | Sequence[str] | None = None,
    unitary_synthesis_method: str = "default",
    unitary_synthesis_plugin_config: Mapping[str, Any] | None = None,
    target: Target | None = None,
    hls_config: Any = None,
    init_method: str | None = None,
    optimization_method: str | None = None,
    ignore_backend_supplied_default_methods: bool = False,
    num_processes: int | None = None,
    qubits_initially_zero: bool = False,
    *,
    rival: bool = False,
    executor: Executor | None = None,
    level: int | None = None,
    flags: Sequence[str] = (),
    **settings: Unpack[Settings],
) -> Any:
    """Compiles a circuit, or each of a list, as `qiskit.transpile` does, with qpare.

    The arguments before the star are Qiskit's, but no qubit is assumed zero by default. With
    `rival`, Qiskit's level 3 runs too, and wins if it is better and the checker accepts it. A list
    runs on all cores, or on an `executor`. `level`, `flags` and the other keywords are those of
    `qpare.optimize`.
    """
    job = arguments.job_of(locals())
    single = isinstance(circuits, QuantumCircuit)
    listed: list[QuantumCircuit] = [circuits] if single else list(circuits)
    names = arguments.names_of(output_name, listed)
    if single and executor is None:
        results = [job(circuits)]
    else:
        labels = [f"circuit {index} ({circuit.name})" for index, circuit in enumerate(listed)]
        shares_memory = executor is None or isinstance(executor, ThreadPoolExecutor)
        work = job if shares_memory else job.packed()
        results = _batch.run(work, listed, labels, executor, num_processes)
    for result, name in zip(results, names, strict=True):
        result.name = name
    return results[0] if single else results


def pass_manager(backend: BackendV2 | Target | None = None, **keywords: Any) -> StagedPassManager:
    """Returns the pass manager that `transpile` runs on each circuit, given its keywords."""
    for name in ("callback", "output_name", "num_processes", "executor"):
        if name in keywords:
            raise TypeError(f"{name} belongs to a run, not to its pass manager")
    bound = inspect.signature(transpile).bind((), backend, **keywords)
    bound.apply_defaults()
    return arguments.job_of(bound.arguments).pass_manager()
