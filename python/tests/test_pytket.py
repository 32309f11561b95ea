import random

import numpy as np
import pytest
from pytket.circuit import Circuit, Op, OpType
from pytket.passes import FullPeepholeOptimise
from qpare.pytket import _NAMES, qpare_pass
from sympy import Symbol

ANGLE_COUNTS = {"u2": 2, "u3": 3, "cu3": 3, "p": 1, "cp": 1}


@pytest.mark.parametrize("seed", range(8))
def test_random_circuits_keep_their_unitary_and_phase(seed):
    dice = random.Random(seed)
    circuit = Circuit(4).add_phase(0.3)
    for op_type, name in dice.sample(list(_NAMES.items()), len(_NAMES)):
        count = ANGLE_COUNTS.get(name, int(name.lstrip("c").startswith("r")))
        op = Op.create(op_type, [dice.uniform(-4, 4) for _ in range(count)])
        circuit.add_gate(op, dice.sample(range(4), op.n_qubits))
    if seed == 0:
        FullPeepholeOptimise().apply(circuit)
    expected = circuit.get_unitary()
    qpare_pass(level=1 + seed % 2).apply(circuit)
    assert np.allclose(circuit.get_unitary(), expected)


def test_toffolis_get_cheaper_and_other_commands_stay():
    circuit = Circuit(5, 1, name="ladder").CCX(0, 1, 3).CCX(2, 3, 4).CCX(0, 1, 3)
    circuit.add_barrier([0, 1]).Rz(Symbol("a"), 0).Measure(0, 0).X(1, condition_bits=[0])
    tail = [str(command) for command in circuit.get_commands()[-4:]]
    qpare_pass().apply(circuit)
    assert circuit.name == "ladder"
    assert circuit.n_gates_of_type(OpType.CX) == 12
    assert [str(command) for command in circuit if str(command) in tail] == tail
