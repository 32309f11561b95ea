# Braket's Circuit.from_ir reads the input, so it must read the output: it cannot take a symbolic
# gphase.
import numpy as np
import qpare
from braket.circuits import Circuit, FreeParameter
from braket.circuits.serialization import (
    IRType,
    OpenQASMSerializationProperties,
    QubitReferenceType,
)
from braket.devices import LocalSimulator
from braket.ir.openqasm import Program


def source(circuit, physical=False):
    kind = QubitReferenceType.PHYSICAL if physical else QubitReferenceType.VIRTUAL
    return circuit.to_ir(IRType.OPENQASM, OpenQASMSerializationProperties(kind)).source


def value(text):
    result = LocalSimulator().run(Program(source=text), shots=0).result().values[0]
    return np.array(list(result.values()) if isinstance(result, dict) else result)


a = FreeParameter("a")
before = source(Circuit().h(0).rz(0, a).cphaseshift(0, 1, a))
Circuit.from_ir(before).make_bound_circuit({"a": 0.3})
Circuit.from_ir(qpare.optimize(before, basis="cz,rx,rz")).make_bound_circuit({"a": 0.3})
