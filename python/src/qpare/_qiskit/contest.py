"""Runs qpare beside Qiskit's own stages, and keeps the better result."""

import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from qiskit.circuit import QuantumCircuit
from qiskit.converters import dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.passmanager import PassManagerState, WorkflowStatus
from qiskit.transpiler import Layout, PassManager, PropertySet, Target, TransformationPass

import qpare
from qpare._errors import BAD_INPUT
from qpare._qiskit import device
from qpare._qiskit.export import Export, in_order

Stages = Sequence[PassManager | None]


class State(NamedTuple):
    dag: DAGCircuit
    properties: PropertySet

    def after(self, stages: Stages) -> "State":
        """Runs the stages on a copy."""
        dag = self.dag.copy_empty_like()
        for step in in_order(self.dag):
            operation = step.operation.copy() if step.is_control_flow() else step.operation
            dag.apply_operation_back(operation, step.qubits, step.clbits, check=False)
        properties = PropertySet()
        for key, value in self.properties.items():
            properties[key] = value.copy() if isinstance(value, Layout | dict) else value
        for stage in filter(None, stages):
            state = PassManagerState(WorkflowStatus(), properties)
            dag, state = stage.to_flow_controller().execute(passmanager_ir=dag, state=state)
            properties = state.property_set
        return State(dag, properties)


class Contest(TransformationPass):  # type: ignore[misc]
    """Runs `ours` and then each of its `endings`, and runs `theirs`, unless that is None.

    Each result is judged by what the `later` stages would make of it. Qiskit's wins a tie.
    """

    def __init__(
        self,
        *,
        ours: TransformationPass,
        endings: Sequence[Stages],
        theirs: Stages | None,
        later: Stages,
        cost: "Price",
    ) -> None:
        super().__init__()
        self.ours, self.endings, self.theirs = PassManager([ours]), endings, theirs
        self.later, self.cost = later, cost

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        start = State(dag, self.property_set)
        results = [] if self.theirs is None else [start.after(self.theirs)]
        try:
            optimised = start.after([self.ours])
            results += [optimised.after(ending) for ending in self.endings]
        except qpare.QpareError as error:
            if error.exit_code != BAD_INPUT or not results:
                raise
            warnings.warn(f"qpare left this circuit to Qiskit: {error}", stacklevel=2)
        best = results[0] if len(results) == 1 else min(results, key=self.final_cost)
        self.property_set.clear()
        self.property_set.update(best.properties)
        return best.dag

    def final_cost(self, state: State) -> tuple[float, ...]:
        return self.cost(state.after(self.later).dag if any(self.later) else state.dag)


@dataclass(frozen=True)
class Price:
    """The cost of a finished circuit under an objective."""

    objective: str
    target: Target | None
    calibration: Any = None

    def __call__(self, dag: DAGCircuit) -> tuple[float, ...]:
        circuit = dag_to_circuit(dag, copy_operations=False)
        counts = tally(circuit)
        pairs = counts["two-qubit"]
        depth = circuit.depth(lambda step: len(step.qubits) > 1 and not step.is_directive())
        if self.objective == "error":
            return self.failure(dag), pairs
        if self.objective == "t":
            return counts["t"] + counts["tdg"], pairs, depth
        first = (depth, pairs) if self.objective == "depth" else (pairs, depth)
        return *first, counts["all"]

    def failure(self, dag: DAGCircuit) -> float:
        calibration = self.calibration
        if calibration is None and self.target is not None:
            calibration = device.calibration_of(self.target)
        text = Export().text(dag)
        failure = qpare.run(text, level=0, objective="error", calibration=calibration).failure
        assert failure is not None
        return failure["before"]


def tally(circuit: QuantumCircuit) -> Counter[str]:
    """Counts gates by name and by width, those of a `for` loop once for each round."""
    counts: Counter[str] = Counter()
    for step in circuit.data:
        if step.is_control_flow():
            rounds = step.params[0] if step.name == "for_loop" else None
            for block in step.operation.blocks:
                for name, count in tally(block).items():
                    counts[name] += count * (len(rounds) if isinstance(rounds, Sequence) else 1)
        elif not step.is_directive():
            counts.update([step.name, "all"])
            counts["two-qubit"] += width_cost(step)
    return counts


def width_cost(step: Any) -> int:
    """Without a basis wide gates are left, which count as the two-qubit gates that define them."""
    if len(step.qubits) < 2 or step.name in ("break_loop", "continue_loop"):
        return 0
    inner = getattr(step.operation, "definition", None) if len(step.qubits) > 2 else None
    return 1 if inner is None else tally(inner)["two-qubit"]
