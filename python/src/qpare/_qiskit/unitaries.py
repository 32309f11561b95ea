"""Gates that are given by their matrix."""

import numpy as np
from qiskit.circuit import QuantumCircuit
from qiskit.circuit.library import UnitaryGate
from qiskit.quantum_info import Operator
from qiskit.synthesis import TwoQubitWeylDecomposition

ROUNDING = 1e-13


def definition(gate: UnitaryGate) -> QuantumCircuit:
    """Returns a matrix in gates. One with rounded entries stands for the nearest unitary."""
    matrix = gate.to_matrix()
    if np.abs(matrix @ matrix.conj().T - np.eye(len(matrix))).max() > ROUNDING:
        left, _, right = np.linalg.svd(matrix)
        matrix = left @ right
        gate = UnitaryGate(matrix, check_input=False)
    if gate.num_qubits == 2:
        # Qiskit's own definition rounds an interaction to a simpler one up to 1e-4 away.
        exact, rounded = weyl(matrix), TwoQubitWeylDecomposition(matrix)
        if not np.allclose(strengths(exact), strengths(rounded), rtol=0, atol=ROUNDING):
            return with_phase_of(matrix, exact.circuit(euler_basis="U", atol=ROUNDING))
    return gate.definition


def with_phase_of(matrix: np.ndarray, circuit: QuantumCircuit) -> QuantumCircuit:
    """Gives its phase to a circuit that is the matrix up to phase."""
    circuit.global_phase += np.angle(np.vdot(Operator(circuit).data, matrix))
    return circuit


def weyl(matrix: np.ndarray) -> TwoQubitWeylDecomposition:
    return TwoQubitWeylDecomposition(matrix, fidelity=None)


def strengths(parts: TwoQubitWeylDecomposition) -> tuple[float, float, float]:
    """Returns a, b and c of exp(i(a XX + b YY + c ZZ))."""
    return parts.a, parts.b, parts.c
