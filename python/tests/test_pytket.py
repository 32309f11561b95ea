"""qpare_pass."""

import random

import numpy as np
import pytest
from pytket.architecture import Architecture, FullyConnected
from pytket.circuit import CircBox, Circuit, Node, Op, OpType, PauliExpBox, Qubit
from pytket.passes import AutoRebase, DecomposeBoxes, DefaultMappingPass, FullPeepholeOptimise
from pytket.pauli import Pauli
from pytket.predicates import CompilationUnit, ConnectivityPredicate, NoMidMeasurePredicate
from qpare import QpareError
from qpare.pytket import qpare_pass
from sympy import Symbol

LINE = Architecture([(0, 1), (1, 2)])
# By number of angles, then of qubits.
GATES = {
    (0, 1): "X Y Z H S Sdg T Tdg V Vdg SX SXdg noop",
    (0, 2): "CX CY CZ CH CV CVdg CSX CSXdg CS CSdg ECR SWAP ZZMax Sycamore ISWAPMax",
    (0, 3): "CCX CSWAP BRIDGE CnZ",
    (0, 4): "CnX CnY",
    (1, 1): "Rx Ry Rz U1 GPI GPI2",
    (1, 2): "CRx CRy CRz CU1 ISWAP XXPhase YYPhase ZZPhase ESWAP",
    (1, 3): "XXPhase3 PhaseGadget CnRx CnRy CnRz",
    (2, 1): "U2 PhasedX",
    (2, 2): "PhasedISWAP FSim NPhasedX",
    (3, 1): "U3 TK1",
    (3, 2): "CU3 TK2 AAMS",
}


def every_gate(seed):
    dice, circuit = random.Random(seed), Circuit(4).add_phase(0.3)
    shapes = [(name, *shape) for shape, names in GATES.items() for name in names.split()]
    for name, angles, width in dice.sample(shapes, len(shapes)):
        turns = [dice.uniform(-4, 4) for _ in range(angles)]
        circuit.add_gate(getattr(OpType, name), turns, dice.sample(range(4), width))
    circuit.add_gate(Op.create(OpType.Phase, 0.1), [])
    circuit.add_gate(PauliExpBox([Pauli.X, Pauli.Y, Pauli.Z], 0.3), [3, 0, 1])
    return circuit.add_gate(CircBox(Circuit(2).H(0).CX(0, 1).add_phase(0.2)), [2, 1])


def test_every_gate_is_opened_to_its_own_matrix():
    circuit = every_gate(0)
    expected = circuit.get_unitary()
    qpare_pass(passes="lower").apply(circuit)
    assert {each.op.type.name for each in circuit} <= set(
        ["CX", "H", "X", "Z", "S", "Sdg", "T", "Tdg", "U1"]
    )
    assert np.allclose(circuit.get_unitary(), expected)


@pytest.mark.parametrize("level", [0, 1])
@pytest.mark.parametrize("rebased", [False, True])
def test_circuits_keep_their_unitary_and_phase(level, rebased):
    circuit = every_gate(level)
    if rebased:
        DecomposeBoxes().apply(circuit)
        circuit.replace_SWAPs()
        AutoRebase({OpType.TK1, OpType.TK2}).apply(circuit)
    expected = circuit.get_unitary()
    qpare_pass(level=level).apply(circuit)
    assert np.allclose(circuit.get_unitary(), expected)


def test_toffolis_get_cheaper_and_other_commands_stay():
    circuit = Circuit(5, 1, name="ladder").CCX(0, 1, 3).CCX(2, 3, 4).CCX(0, 1, 3)
    circuit.add_barrier([0, 1]).Rz(Symbol("a"), 0).Measure(0, 0).X(1, condition_bits=[0])
    tail = [str(command) for command in circuit.get_commands()[-4:]]
    qpare_pass().apply(circuit)
    assert circuit.name == "ladder"
    assert circuit.n_gates_of_type(OpType.CX) == 12
    assert [str(command) for command in circuit if str(command) in tail] == tail


def test_tk1_is_understood_and_given_back():
    circuit = Circuit(3).CCX(0, 1, 2).CX(0, 1).CCX(0, 1, 2)
    FullPeepholeOptimise(allow_swaps=False).apply(circuit)
    qpare_pass().apply(circuit)
    assert circuit.n_2qb_gates() == 2
    assert {each.op.type for each in circuit} <= {OpType.TK1, OpType.CX}


def test_a_ccz_can_come_back():
    circuit = Circuit(3).CCX(0, 1, 2)
    qpare_pass(flags=["--passes", "lower,recognize-toffolis"]).apply(circuit)
    assert circuit.n_gates_of_type(OpType.CnZ) == 1
    assert np.allclose(circuit.get_unitary(), Circuit(3).CCX(0, 1, 2).get_unitary())


def test_classical_operations_and_groups_stay():
    circuit = Circuit(1).H(0, opgroup="mine")
    number = circuit.add_c_register("n", 32)
    circuit.get_job_shot_num(number)
    circuit.set_rng_bound(number)
    circuit.get_rng_num(number)
    expected = circuit.copy()
    qpare_pass().apply(circuit)
    assert circuit.get_commands() == expected.get_commands()


def test_a_routed_circuit_keeps_its_implicit_swaps_its_map_and_its_last_measurements():
    for keeping in (qpare_pass(flags=["--coupling", "keep"]), qpare_pass(LINE)):
        circuit = Circuit(3, 3).H(0).CX(0, 1).T(1).CX(1, 2).SWAP(0, 2).measure_all()
        FullPeepholeOptimise().apply(circuit)
        DefaultMappingPass(LINE).apply(circuit)
        before = circuit.qubit_to_bit_map, circuit.implicit_qubit_permutation()
        keeping.apply(circuit)
        assert ConnectivityPredicate(LINE).verify(circuit)
        assert NoMidMeasurePredicate().verify(circuit)
        assert circuit.n_2qb_gates() == 2
        assert (circuit.qubit_to_bit_map, circuit.implicit_qubit_permutation()) == before


@pytest.mark.parametrize("placed", [False, True])
def test_an_architecture_is_routed_for_and_the_maps_say_how(placed):
    line = Architecture([(Node("n", n), Node("n", n + 1)) for n in range(3)])
    source = Circuit(4).H(0).CCX(0, 1, 3).SWAP(0, 2).Ry(0.3, 2).CX(2, 1).CX(0, 3).T(3).CX(3, 2)
    source.replace_SWAPs()
    if placed:
        source.rename_units({Qubit(n): Node("n", n) for n in range(4)})
    unit = CompilationUnit(source)
    qpare_pass(line).apply(unit)
    result = unit.circuit
    assert ConnectivityPredicate(line).verify(result)
    assert not placed or all(qubit == node for qubit, node in unit.initial_map.items())
    outputs = [result.qubits.index(unit.final_map[qubit]) for qubit in source.qubits]
    inputs = [4 + result.qubits.index(unit.initial_map[qubit]) for qubit in source.qubits]
    unitary = result.get_unitary().reshape([2] * 8).transpose(outputs + inputs).reshape(16, 16)
    assert np.allclose(unitary, source.get_unitary())


def test_wide_conditional_and_symbolic_gates_are_routed():
    circuit = Circuit(3, 3).H(0).Measure(0, 0).CCX(0, 1, 2, condition_bits=[0])
    circuit.XXPhase3(Symbol("a"), 0, 1, 2).Measure(1, 1).Measure(2, 2)
    unit = CompilationUnit(circuit)
    qpare_pass(LINE, level=1).apply(unit)
    assert ConnectivityPredicate(LINE).verify(unit.circuit)
    assert unit.circuit.qubit_readout == {unit.final_map[Qubit(n)]: n for n in (1, 2)}


def test_a_fully_connected_architecture_restricts_only_the_width():
    circuit = Circuit(3).CCX(0, 1, 2).CX(0, 2).CCX(0, 1, 2)
    qpare_pass(FullyConnected(3), level=1).apply(circuit)
    assert circuit == Circuit(3).CX(0, 2)
    qpare_pass(FullyConnected(4), level=1, layout=[3, 1, 0]).apply(circuit)
    nodes = sorted(FullyConnected(4).nodes)
    assert [each.qubits for each in circuit] == [[nodes[3], nodes[0]]]
    with pytest.raises(QpareError, match="3 qubits"):
        qpare_pass(FullyConnected(2)).apply(circuit)


def test_the_root_of_iswap_comes_back():
    circuit = Circuit(2).CX(0, 1)
    qpare_pass(level=1, basis="u3,sqrt_iswap").apply(circuit)
    assert circuit.n_gates_of_type(OpType.ISWAP) == 2
    assert np.allclose(circuit.get_unitary(), Circuit(2).CX(0, 1).get_unitary())
