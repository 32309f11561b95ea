"""Runs stages on the side, and lets Qiskit's result win where it is better and proved right."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from qiskit.circuit import QuantumCircuit
from qiskit.converters import dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.passmanager import PassManagerState, WorkflowStatus
from qiskit.transpiler import Layout, PassManager, PropertySet, TranspilerError

import qpare
from qpare._errors import BAD_INPUT, warn
from qpare._qiskit import layouts
from qpare._qiskit.compilation import Compilation, error_of, record_error
from qpare._qiskit.device import Device
from qpare._qiskit.errors import Refusal
from qpare._qiskit.export import Export, in_order
from qpare._request import Request

Stages = Sequence[PassManager | None]


class State(NamedTuple):
    """A circuit between two passes. No method changes it."""

    dag: DAGCircuit
    properties: PropertySet

    def after(self, stages: Stages) -> "State":
        if not any(stages):
            return self
        dag, properties = self.dag.copy_empty_like(), self.copied_properties()
        for step in in_order(self.dag):
            operation = step.operation.copy() if step.is_control_flow() else step.operation
            dag.apply_operation_back(operation, step.qubits, step.clbits, check=False)
        for stage in filter(None, stages):
            state = PassManagerState(WorkflowStatus(), properties)
            dag, state = stage.to_flow_controller().execute(passmanager_ir=dag, state=state)
            properties = state.property_set
        return State(dag, properties)

    def through(self, compilation: Compilation) -> "State":
        properties = self.copied_properties()
        return State(compilation.run(self.dag, properties), properties)

    def copied_properties(self) -> PropertySet:
        properties = PropertySet()
        for key, value in self.properties.items():
            properties[key] = value.copy() if isinstance(value, Layout | dict) else value
        return properties

    def into(self, properties: PropertySet) -> DAGCircuit:
        """Ends a pass with this state."""
        found = dict(self.properties)
        properties.clear()
        properties.update(found)
        return self.dag


def is_refusal(error: Exception) -> bool:
    """Returns whether the circuit is at fault, and not a setting, Java or qpare itself."""
    if isinstance(error, qpare.QpareError):
        return error.exit_code == BAD_INPUT
    return isinstance(error, TranspilerError)


def hand_over(start: State, theirs: Stages, reason: Exception) -> State:
    try:
        result = start.after(theirs)
    except Exception as error:
        raise Refusal(f"{reason}; and Qiskit says: {error}", BAD_INPUT) from error
    warn(f"qpare left this circuit to Qiskit: {reason}", stacklevel=2)
    return result


@dataclass(frozen=True)
class Contest:
    """Results are judged by what the `later` stages make of them. qpare's wins a tie."""

    request: Request
    device: Device
    later: Stages = ()

    def winner(self, start: State, ours: State, rivals: Sequence[Callable[[], State]]) -> State:
        ours_finished = self.finished(lambda: ours)
        if ours_finished is None:
            return ours
        best, least = ours, self.price(ours_finished[1])
        dead = self.device.dead_gates(ours_finished[1])
        allowed = float(self.request.value("approximate", error_of(ours.dag) - error_of(start.dag)))
        for result, finished in filter(None, map(self.finished, rivals)):
            fits = self.device.runs(finished) and self.device.dead_gates(finished) <= dead
            if fits and self.price(finished) < least and self.proves(start, result, allowed):
                best, least = result, self.price(finished)
                record_error(best.dag, error_of(start.dag) + allowed - error_of(best.dag))
        return best

    def finished(self, entrant: Callable[[], State]) -> tuple[State, DAGCircuit] | None:
        """Returns a result and what becomes of it, or None if Qiskit fails on the way."""
        try:
            result = entrant()
            return result, result.after(self.later).dag
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException:  # A panic in Qiskit's Rust code is no Exception.
            return None

    def proves(self, start: State, result: State, allowed: float) -> bool:
        """What the checker cannot see into has another number in each text, and so differs."""
        before = layouts.recorded(start.dag, start.properties)
        after = layouts.recorded(result.dag, result.properties)
        # The checker wants to know where each wire of the start went.
        layout = qpare.Layout(
            *(
                [new[qubit] for qubit in sorted(range(len(old)), key=old.__getitem__)]
                + new[len(old) :]
                for old, new in zip(before, after, strict=True)
            )
        )
        export = Export()
        try:
            return bool(
                qpare.verify(
                    export.text(start.dag),
                    export.text(result.dag, layout),
                    zero=self.request.value("zero"),
                    measured=self.request.has("measured"),
                    approximate=allowed,
                )
            )
        except qpare.QpareError:
            return False

    def price(self, dag: DAGCircuit) -> tuple[float, ...]:
        objective = self.request.value("objective", "cx").lower()
        circuit = dag_to_circuit(dag, copy_operations=False)
        counts = tally(circuit)
        pairs = counts["two-qubit"]
        depth = circuit.depth(lambda step: len(step.qubits) > 1 and not step.is_directive())
        if objective == "error":
            return self.failure(dag), pairs
        if objective == "t":
            return counts["t"] + counts["tdg"], pairs, depth
        first = (depth, pairs) if objective == "depth" else (pairs, depth)
        return *first, counts["all"]

    def failure(self, dag: DAGCircuit) -> float:
        calibration = self.request.value("calibration") or self.device.calibration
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
