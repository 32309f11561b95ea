# A Braket program that is all one verbatim box must come back in Braket's dialect, with no include.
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


before = source(
    Circuit().add_verbatim_box(Circuit().rx(0, np.pi / 2).rz(0, 0.3).iswap(0, 1)).probability(),
    True,
)
after = qpare.optimize(before, level=1)
a, b = value(before), value(after)
assert a.shape == b.shape and np.allclose(a, b), (a, b)
