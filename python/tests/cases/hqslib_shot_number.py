# pytket writes `c = JOB_shotnum;` in hqslib1 files; qpare must keep it.
import qpare
from pytket import Circuit
from pytket.qasm import circuit_to_qasm_str

circuit = Circuit(1).H(0)
circuit.get_job_shot_num(circuit.add_c_register("c", 32))
assert "JOB_shotnum" in qpare.optimize(circuit_to_qasm_str(circuit, header="hqslib1"))
