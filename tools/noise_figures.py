"""Simulates circuits with a fake IBM backend's noise, compiled by Qiskit's level 3 and by qpare.

Prints the Hellinger fidelity of each result's outcomes to the ideal ones, and draws them. It needs
the qpare package, qiskit-aer and qiskit-ibm-runtime.
"""

import argparse
import math
import random
import statistics
from pathlib import Path

import matplotlib.pyplot as plt
import qiskit
from qiskit import QuantumCircuit
from qiskit.circuit import library
from qiskit.quantum_info import SparsePauliOp, Statevector, hellinger_fidelity
from qiskit.synthesis import adder_ripple_c04, multiplier_qft_r17
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel
from qiskit_ibm_runtime import fake_provider
from qpare.qiskit import transpile


def started(circuit: QuantumCircuit, *ones: int) -> QuantumCircuit:
    start = QuantumCircuit(circuit.num_qubits)
    start.x(ones)
    return start.compose(circuit)


def circuits() -> dict[str, QuantumCircuit]:
    """Returns ten circuits of the usual kinds, with outcomes that noise can be told from."""
    dice = random.Random(0)
    ghz = QuantumCircuit(12)
    ghz.h(0)
    ghz.cx(0, range(1, 12))
    secret = QuantumCircuit(9)
    secret.x(8)
    secret.h(range(9))
    secret.cx([0, 2, 3, 5, 6, 7], 8)
    secret.h(range(9))
    phase = QuantumCircuit(6)
    phase.h(range(6))
    for qubit in range(6):
        phase.p(2 * math.pi * 37 * 2**qubit / 64, qubit)
    phase.append(library.QFTGate(6).inverse(), range(6))
    grover = QuantumCircuit(4)
    grover.h(range(4))
    oracle = QuantumCircuit(4)
    oracle.mcp(math.pi, [0, 1, 2], 3)
    grover.compose(library.grover_operator(oracle), inplace=True)
    qaoa = QuantumCircuit(6)
    qaoa.h(range(6))
    for cost, mixer in ((0.5, -1.1), (0.9, -0.6)):
        for a, b in [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0), (0, 3), (1, 4), (2, 5)]:
            qaoa.rzz(cost, a, b)
        qaoa.rx(mixer, range(6))
    chemistry = QuantumCircuit(6)
    doubles = ["XXXY", "XXYX", "XYXX", "YXXX", "YYYX", "YYXY", "YXYY", "XYYY"]
    for qubits, angle in (([0, 1, 2, 3], 0.07), ([0, 1, 4, 5], 0.04)):
        signs = [1, 1, -1, -1, -1, -1, 1, 1]
        chemistry.append(library.PauliEvolutionGate(SparsePauliOp(doubles, signs), angle), qubits)
    chain = QuantumCircuit(8)
    for first in [0, 2, 4, 6, 1, 3, 5] * 2:
        for gate in (chain.rxx, chain.ryy, chain.rzz):
            gate(0.3, first, first + 1)
    ansatz = library.real_amplitudes(6, entanglement="full", reps=2)
    angles = [dice.uniform(0, 0.8) for _ in ansatz.parameters]
    return {
        "GHZ": ghz,
        "Bernstein-Vazirani": secret,
        "Inverse Fourier": phase,
        "Grover": grover,
        "Adder": started(adder_ripple_c04(3), 1, 2, 4, 6),
        "Multiplier": started(multiplier_qft_r17(2, 3), 0, 1, 3),
        "QAOA": qaoa,
        "Double excitations": started(chemistry, 0, 1),
        "Heisenberg chain": started(chain, 0, 2, 4, 6),
        "Ansatz": ansatz.assign_parameters(angles),
    }


def plot(rows: dict[str, list[float]], backend: str, path: Path) -> None:
    plt.rcParams |= {"svg.fonttype": "none", "svg.hashsalt": "qpare"}
    figure, axes = plt.subplots(figsize=(7, 4.2), layout="constrained")
    for side, (label, colour) in enumerate((("Qiskit level 3", "#999999"), ("qpare", "#1f6fb4"))):
        places = [place + 0.38 * side - 0.19 for place in range(len(rows))]
        axes.barh(places, [row[side] for row in rows.values()], 0.38, label=label, color=colour)
    axes.set_yticks(range(len(rows)), list(rows))
    axes.invert_yaxis()
    axes.set(xlim=(0, 1), xlabel=f"Fidelity to the ideal outcomes on {backend} (higher is better)")
    figure.legend(loc="outside upper center", ncols=2, frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--backend", default="FakeGuadalupeV2")
    parser.add_argument("--shots", type=int, default=4000)
    parser.add_argument("--plot", type=Path)
    args = parser.parse_args()
    backend = getattr(fake_provider, args.backend)()
    simulator = AerSimulator(noise_model=NoiseModel.from_backend(backend), seed_simulator=0)
    # Qubits decay while they wait only if the waiting is written out.
    schedule = qiskit.generate_preset_pass_manager(0, backend, scheduling_method="alap").scheduling
    rows: dict[str, list[float]] = {}
    print("| Circuit | Qubits | Two-qubit gates: Qiskit | qpare | Fidelity: Qiskit | qpare |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for name, circuit in circuits().items():
        ideal = Statevector(circuit).probabilities_dict()
        measured = circuit.measure_all(inplace=False)
        results = [
            qiskit.transpile(measured, backend, optimization_level=3, seed_transpiler=0),
            transpile(measured, backend, objective="error"),
        ]
        rows[name] = []
        for result in results:
            counts = simulator.run(used_part(schedule.run(result)), shots=args.shots).result()
            rows[name].append(hellinger_fidelity(counts.get_counts(), ideal))
        gates = " | ".join(str(result.num_nonlocal_gates()) for result in results)
        fidelities = " | ".join(f"{value:.3f}" for value in rows[name])
        print(f"| {name} | {circuit.num_qubits} | {gates} | {fidelities} |", flush=True)
    means = [statistics.mean(column) for column in zip(*rows.values(), strict=True)]
    print(f"| Mean | | | | {means[0]:.3f} | {means[1]:.3f} |")
    if args.plot:
        plot(rows, backend.name, args.plot)


def used_part(circuit: QuantumCircuit) -> QuantumCircuit:
    """Drops the barriers, and the delays of qubits that do nothing else, which Aer would carry."""
    steps = [step for step in circuit.data if step.name != "barrier"]
    used = {qubit for step in steps if step.name != "delay" for qubit in step.qubits}
    part = circuit.copy_empty_like()
    for step in steps:
        if used.issuperset(step.qubits):
            part.append(step)
    return part


if __name__ == "__main__":
    main()
