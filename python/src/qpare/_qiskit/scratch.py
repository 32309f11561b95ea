"""The measurements and corrections that `feed_forward` adds, and their registers of one bit."""

import re
from itertools import count

from qiskit.circuit import ClassicalRegister, QuantumCircuit

from qpare import _ir

NAME = re.compile(r'(?:measure|flow IF) "(qpare_m\d+)\b')


class Scratch:
    def __init__(self) -> None:
        self.registers: dict[str, ClassicalRegister] = {}

    def register_of(self, step: _ir.Step, circuit: QuantumCircuit) -> ClassicalRegister | None:
        """Returns the register that a step writes or tests, and adds it to the circuit if new."""
        if (found := NAME.match(step.head)) is None:
            return None
        if found[1] not in self.registers:
            taken = {register.name for register in (*circuit.qregs, *circuit.cregs)}
            name = next(name for i in count() if (name := f"qpare_m{i}") not in taken)
            self.registers[found[1]] = ClassicalRegister(1, name)
            circuit.add_register(self.registers[found[1]])
        return self.registers[found[1]]
