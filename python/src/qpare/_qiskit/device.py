"""What a Target, or a bare coupling map, says about a device."""

import statistics
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import permutations
from typing import Any

from qiskit.circuit import CircuitInstruction, QuantumCircuit
from qiskit.converters import dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import CouplingMap, Target
from qiskit.transpiler.passes import GatesInBasis

from qpare._qiskit.calibration import calibration_of
from qpare._qiskit.export import STANDARD
from qpare._qiskit.natives import Native, natives_of
from qpare._qiskit.pair_gates import Pair, PairGates
from qpare._qiskit.qubit_gates import QubitGates, is_continuous


class Device:
    """A `coupling_map` replaces the target's pairs. With `either_way` it has no directions."""

    def __init__(
        self, target: Target | None, coupling_map: CouplingMap | None, either_way: bool = False
    ) -> None:
        if target is not None and not target.operation_names:
            coupling_map = coupling_map or target.build_coupling_map()
            target = None
        self.target = target
        self.names = set() if target is None else set(target.operation_names)
        self.size: int | None = None if target is None else target.num_qubits or None
        self.pair_gates = PairGates([] if target is None else natives_of(target, 2))
        self.qubit_gates = self.read_qubits([] if target is None else natives_of(target, 1))
        self.pairs = self.read_pairs()
        if coupling_map is not None:
            edges = [tuple(edge) for edge in coupling_map.get_edges()]
            self.pairs = sorted({*edges, *(edge[::-1] for edge in edges if either_way)})
            self.size = coupling_map.size()

    def read_qubits(self, natives: Sequence[Native]) -> dict[QubitGates, set[int] | None]:
        """Returns each set of gates with the qubits that have it, where None is all."""
        groups: dict[tuple[Native, ...], set[int]] = {}
        for qubit in range(self.size or 1):
            own = tuple(each for each in natives if each.is_on((qubit,)))
            groups.setdefault(own, set()).add(qubit)
        alike = len(groups) == 1
        return {QubitGates(own): None if alike else qubits for own, qubits in groups.items()}

    def read_pairs(self) -> list[Pair] | None:
        if self.target is None or self.size is None:
            return None
        if not self.pair_gates.natives and self.size == 1:
            return None
        if self.pair_gates.pairs is None and self.unfit(["measure"]):
            return list(permutations(range(self.size), 2))
        return self.pair_gates.pairs

    @cached_property
    def usual_gates(self) -> QubitGates | None:
        """The universal set of one-qubit gates that most qubits have."""
        universal = (each for each in self.qubit_gates if each.is_universal)
        return max(universal, key=lambda each: len(self.qubit_gates[each] or ()), default=None)

    @property
    def basis(self) -> list[str] | None:
        return None if self.usual_gates is None else self.usual_gates.basis + self.pair_gates.basis

    @property
    def is_discrete(self) -> bool:
        return self.basis is not None and not is_continuous(self.basis)

    @cached_property
    def calibration(self) -> dict[str, Any] | None:
        gates = self.pair_gates
        entanglers = [gates.lead] if gates.lead else gates.natives
        return None if self.target is None else calibration_of(self.target, entanglers)

    @cached_property
    def bounded(self) -> dict[str, Native]:
        natives = [each for gates in self.qubit_gates for each in gates.natives]
        return {each.name: each for each in natives + self.pair_gates.natives if each.bounded}

    @cached_property
    def whole(self) -> set[str]:
        """The instructions that the device runs as they are, and that qpare would take apart."""
        found = set()
        for name in self.names if self.target is not None else ():
            operation = self.target.operation_from_name(name)  # type: ignore[union-attr]
            wide = isinstance(operation, type) or operation.num_qubits > 2
            if self.pairs is None if wide else name not in STANDARD:
                found.add(name)
        return found

    def unfit(self, needs: Collection[str]) -> set[int]:
        """Returns the qubits that lack universal gates, or one of these instructions."""
        qubits: set[int] = set()
        for gates, group in self.qubit_gates.items():
            if self.usual_gates is not None and not gates.is_universal:
                qubits |= group or set()
        for name in self.names.intersection(needs):
            places = self.target[name]  # type: ignore[index]
            if None not in places:
                qubits |= {qubit for qubit in range(self.size or 0) if (qubit,) not in places}
        return qubits

    @cached_property
    def worse_ways(self) -> set[Pair]:
        qubits = (self.calibration or {}).get("qubits", ())
        errors = [qubit["error"] for qubit in qubits if "error" in qubit]
        return self.pair_gates.worse_ways(statistics.median(errors or [0]))

    def maps(self, needs: Collection[str], fussy: bool) -> Iterator[tuple[list[Pair], set[int]]]:
        """Lists the maps to try, the soundest first, each with the qubits that it leaves out.

        With `fussy`, a pair keeps only the direction that fails less often.
        """
        worse, tried = self.worse_ways if fussy else set(), []
        for unfit in (self.unfit(needs), self.unfit(())):
            for unusable in (worse | self.pair_gates.dead, worse):
                if (unfit, unusable) not in tried:
                    tried.append((unfit, unusable))
                    pairs = [each for each in self.pairs or () if each not in unusable]
                    yield [each for each in pairs if not unfit or unfit.isdisjoint(each)], unfit

    def runs(self, dag: DAGCircuit) -> bool:
        """Returns whether every instruction is the target's, on its qubits and within bounds."""
        if self.target is None:
            return True
        check = GatesInBasis(target=self.target)
        check.run(dag)
        if not check.property_set["all_gates_in_basis"]:
            return False
        fixed = self.fixed_angles
        if not self.bounded and not fixed:
            return True
        return all(
            (step.name not in self.bounded or self.bounded[step.name].takes(step.params))
            and (
                step.name not in fixed
                or self.target.instruction_supported(step.name, parameters=step.params)
            )
            for step, _ in placed(dag_to_circuit(dag, copy_operations=False))
        )

    @cached_property
    def fixed_angles(self) -> set[str]:
        natives = [each for gates in self.qubit_gates for each in gates.natives]
        return {each.name for each in natives + self.pair_gates.natives if not all(each.free)}

    def dead_gates(self, dag: DAGCircuit) -> int:
        dead = self.pair_gates.dead
        steps = placed(dag_to_circuit(dag, copy_operations=False)) if dead else ()
        return sum(qubits in dead and not step.is_directive() for step, qubits in steps)


def placed(
    circuit: QuantumCircuit, wires: Sequence[int] | None = None
) -> Iterator[tuple[CircuitInstruction, tuple[int, ...]]]:
    """Lists the instructions, those within control flow in its stead, with the device's qubits."""
    wire_of = dict(zip(circuit.qubits, wires or range(circuit.num_qubits), strict=True))
    for step in circuit.data:
        qubits = tuple(wire_of[qubit] for qubit in step.qubits)
        if step.is_control_flow():
            for block in step.operation.blocks:
                yield from placed(block, qubits)
        else:
            yield step, qubits
