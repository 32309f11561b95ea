# A routed Braket program must give the same amplitude for a result pragma that names no qubits, or
# be refused.
import numpy as np
import qpare
from braket.circuits import Circuit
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


before = source(Circuit().x(0).cnot(0, 1).cnot(1, 2).cnot(0, 2).ry(1, 0.4).amplitude(["110"]))
try:
    after = qpare.optimize(before, level=1, coupling="line:3", route=True)
except qpare.QpareError:
    raise SystemExit(0) from None
a, b = value(before), value(after)
assert a.shape == b.shape and np.allclose(a, b), (a, b)
