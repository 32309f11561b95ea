import os
import subprocess
import sys

import pytest
import qpare
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Gate, Parameter
from qiskit.circuit.random import random_circuit
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator
from qiskit.transpiler import CouplingMap
from qpare.qiskit import QparePass

HEAD = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[1];'


def ladder():
    circuit = QuantumCircuit(5, global_phase=0.3)
    circuit.ccx(0, 1, 3)
    circuit.ccx(2, 3, 4)
    circuit.ccx(0, 1, 3)
    return circuit


def test_text_is_optimised_and_bad_text_is_refused_with_its_position():
    with pytest.raises(qpare.QpareError, match=r"1:\d+: error: unknown gate"):
        qpare.optimize(HEAD + "nope q;")
    assert qpare.optimize(HEAD + "t q; t q;", level=1).endswith("s q[0];\n")


def test_a_missing_java_says_what_to_install(tmp_path):
    code = "import qpare; qpare.optimize('')"
    environment = os.environ | {"JAVA_HOME": str(tmp_path)}
    run = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    assert b"needs Java 17" in run.stderr


@pytest.mark.parametrize("seed", range(12))
def test_random_circuits_keep_their_operator_and_phase(seed):
    circuit = random_circuit(4, 8, seed=seed)
    assert Operator(QparePass(level=1 + seed // 10)(circuit)) == Operator(circuit)


def test_parameters_merge():
    a = Parameter("a")
    circuit = QuantumCircuit(2)
    circuit.rzz(a / 2 + 1, 0, 1)
    circuit.rzz(a * a, 1, 0)
    result = QparePass()(circuit)
    assert result.count_ops()["cx"] == 2
    assert Operator(result.assign_parameters([0.7])) == Operator(circuit.assign_parameters([0.7]))


def test_a_parameter_outlives_its_gates():
    a = Parameter("a")
    circuit = QuantumCircuit(1)
    circuit.p(a, 0)
    circuit.p(-a, 0)
    result = QparePass()(circuit)
    assert (result.size(), list(result.parameters)) == (0, [a])


def test_whole_toffolis_pass_through_a_coupling_map():
    line = CouplingMap.from_line(5)
    assert QparePass(coupling_map=line)(ladder()) == ladder()


def test_control_flow_is_entered_and_unknown_gates_are_kept():
    circuit = QuantumCircuit(2, 1)
    circuit.append(Gate("vendor", 2, []), [1, 0])
    circuit.measure(0, 0)
    with circuit.if_test((0, 1)):
        circuit.t(1)
        circuit.t(1)
    result = QparePass()(circuit)
    assert [step.name for step in result.data] == ["vendor", "measure", "if_else"]
    assert result.data[2].operation.blocks[0].count_ops() == {"s": 1}


@pytest.mark.parametrize("stage", ["init_method", "optimization_method"])
def test_each_stage_beats_qiskit_and_keeps_the_phase(stage):
    options = {"basis_gates": ["cx", "rz", "sx", "x"], "optimization_level": 3}
    result = transpile(ladder(), **options, **{stage: "qpare"})
    assert Operator(result) == Operator(ladder())
    assert result.count_ops()["cx"] < transpile(ladder(), **options).count_ops()["cx"]


def test_a_directed_device_keeps_its_pairs_and_gates():
    line = [[0, 1], [2, 1], [2, 3], [4, 3]]
    backend = GenericBackendV2(5, ["ecr", "rz", "sx", "x"], coupling_map=line, seed=1)
    result = transpile(ladder(), backend, optimization_method="qpare", seed_transpiler=1)
    assert Operator.from_circuit(result) == Operator(ladder())
    for step in result.data:
        qubits = tuple(result.find_bit(qubit).index for qubit in step.qubits)
        assert backend.target.instruction_supported(step.name, qubits)
