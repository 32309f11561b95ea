"""qpare as a pass of pytket."""

import math
from collections.abc import Sequence

from pytket.circuit import Circuit, Command, OpType
from pytket.passes import BasePass, CustomPass

from qpare import _ir, optimize

__all__ = ["qpare_pass"]

_SHARED = "X Y Z H S Sdg T Tdg SX SXdg Rx Ry Rz U2 U3 CX CY CZ CH CRx CRy CRz CU3 SWAP CCX CSWAP"
_NAMES = {getattr(OpType, name): name.lower() for name in _SHARED.split()}
_NAMES |= {OpType.U1: "p", OpType.CU1: "cp", OpType.ZZPhase: "rzz", OpType.ECR: "ecr"}
_TYPES = {name: op_type for op_type, name in _NAMES.items()}


def qpare_pass(*, level: int = 2, flags: Sequence[str] = ()) -> BasePass:
    """Returns a pass that keeps the global phase. `flags` are those of `qpare optimize`."""
    return CustomPass(lambda circuit: _optimize(circuit, level, flags), label="qpare")


def _optimize(source: Circuit, level: int, flags: Sequence[str]) -> Circuit:
    circuit = source.copy()
    circuit.replace_implicit_wire_swaps()
    wire_of = {qubit: wire for wire, qubit in enumerate(circuit.qubits)}
    commands = circuit.get_commands()
    steps = []
    for number, command in enumerate(commands):
        op, wires = command.op, [wire_of[qubit] for qubit in command.qubits]
        if op.type in _NAMES and not op.free_symbols() and command.opgroup is None:
            angles = [_ir.write_angle(math.pi * float(turns)) for turns in op.params]
            steps.append(_ir.Step(_NAMES[op.type], angles, wires))
        else:
            steps.append(_ir.Step(number, [], wires))
    text = optimize(_ir.write(len(wire_of), steps), level=level, flags=[*flags, "--emit", "ir"])
    phase, steps = _ir.read(text)
    result = _empty_like(circuit).add_phase(phase / math.pi)
    qubits = circuit.qubits
    for what, radians, places in steps:
        if isinstance(what, int):
            _append(result, commands[what])
        else:
            turns = [angle / math.pi for angle in radians]
            result.add_gate(_TYPES[what], turns, [qubits[wire] for wire in places])
    return result


def _empty_like(circuit: Circuit) -> Circuit:
    result = Circuit() if circuit.name is None else Circuit(circuit.name)
    for qubit in circuit.qubits:
        result.add_qubit(qubit)
    for bit in circuit.bits:
        result.add_bit(bit)
    for qubit in circuit.created_qubits:
        result.qubit_create(qubit)
    for qubit in circuit.discarded_qubits:
        result.qubit_discard(qubit)
    return result.add_phase(circuit.phase)


def _append(circuit: Circuit, command: Command) -> None:
    if command.op.type == OpType.Barrier:
        circuit.add_barrier(command.args, getattr(command.op, "data", ""))
    elif command.opgroup is None:
        circuit.add_gate(command.op, command.args)
    else:
        circuit.add_gate(command.op, command.args, opgroup=command.opgroup)
