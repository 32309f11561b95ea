"""Carries a pytket circuit into the IR. pytket's angles are in half-turns."""

import math
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from pytket.circuit import Circuit, Command, Op, OpType, Qubit
from pytket.passes import AutoRebase, DecomposeBoxes

from qpare import _ir
from qpare._pytket.terms import BOXES, Runs, terms_of

SHARED = (
    "X Y Z H S Sdg T Tdg SX SXdg Rx Ry Rz U2 U3 CX CY CZ CH CSX CRx CRy CRz CU3 SWAP ECR CCX CSWAP"
)
IR_NAMES = {getattr(OpType, name): name.lower() for name in SHARED.split()}
IR_NAMES |= {OpType.U1: "p", OpType.CU1: "cp", OpType.PhasedX: "r", OpType.noop: "id"}
IR_NAMES |= {OpType.XXPhase: "rxx", OpType.YYPhase: "ryy", OpType.ZZPhase: "rzz"}
IR_NAMES |= {OpType.ISWAPMax: "iswap"}
CONTROLLED = {OpType.CnX: "x", OpType.CnY: "y", OpType.CnZ: "z"}
CONTROLLED |= {OpType.CnRx: "rx", OpType.CnRy: "ry", OpType.CnRz: "rz"}
NOT_UNITARY = {OpType.Measure, OpType.Reset, OpType.Barrier, OpType.Collapse, OpType.Conditional}
# A bridge's CNOTs keep to the two pairs that it lies on.
BRIDGE = _ir.Block(3, 0.0, [_ir.Step("cx", (), pair) for pair in [(0, 1), (1, 2)] * 2])


def narrowed(circuit: Circuit) -> Circuit:
    """Returns a circuit in which all that qpare cannot open is on two qubits at most."""
    if all(len(each.qubits) <= 2 or is_routable(each) for each in circuit.get_commands()):
        return circuit
    copy = circuit.copy()
    DecomposeBoxes().apply(copy)
    pairwise = {kind for kind in IR_NAMES if kind not in (OpType.CCX, OpType.CSWAP)}
    AutoRebase(pairwise | {OpType.TK1}).apply(copy)
    return copy


def is_routable(command: Command) -> bool:
    if command.op.type == OpType.Barrier:
        return True
    return is_plain(command) and gate(command.op, 0, range(len(command.qubits))) is not None


def is_plain(command: Command) -> bool:
    unitary = len(command.args) == len(command.qubits) and command.op.type not in NOT_UNITARY
    return unitary and command.opgroup is None and not command.op.free_symbols()


def text(
    circuit: Circuit, qubits: Sequence[Qubit], keep: Sequence[str], reorder: bool = False
) -> str:
    """Wire i is `qubits[i]`, and a command that stays here travels as its place among them all."""
    wire_of = {qubit: wire for wire, qubit in enumerate(qubits)}
    bit_of = {bit: index for index, bit in enumerate(circuit.bits)}
    steps: list[_ir.Step] = []
    last: list[_ir.Step] = []
    used_later: set[Any] = set()
    phase = 0.0
    commands = circuit.get_commands()
    formulas = formulas_in(commands, wire_of, keep) if reorder else {}
    for number, command in reversed(list(enumerate(commands))):
        wires = [wire_of[qubit] for qubit in command.qubits]
        if number in formulas:
            steps += formulas[number]
            used_later.update(command.args)
            continue
        if command.op.type == OpType.Phase and is_plain(command):
            phase += math.pi * float(command.op.params[0])
            continue
        if command.op.type == OpType.TK1 and is_plain(command) and "TK1" not in keep:
            first, tilt, second = (math.pi * float(turns) for turns in command.op.params)
            step = _ir.Step("u3", [tilt, first - math.pi / 2, second + math.pi / 2], wires)
            phase -= (first + second) / 2
        else:
            step = step_of(command, number, wires, bit_of, keep)
        is_last = command.op.type == OpType.Measure and used_later.isdisjoint(command.args)
        (last if is_last else steps).append(step)
        used_later.update(command.args)
    return _ir.write(_ir.Block(len(qubits), phase, [*steps[::-1], *last[::-1]]), len(bit_of))


def formulas_in(
    commands: Sequence[Command], wire_of: Mapping[Qubit, int], keep: Sequence[str]
) -> dict[int, list[_ir.Step]]:
    """Returns what stands for each box: a run's formula for its first, and then nothing."""

    def is_box(number: int) -> bool:
        kind = commands[number].op.type
        return kind in BOXES and kind.name not in keep and is_plain(commands[number])

    found: dict[int, list[_ir.Step]] = {}
    runs = Runs()
    for boxes, numbers in groupby(range(len(commands)), is_box):
        parts = {
            number: terms_of(commands[number].op, [wire_of[q] for q in commands[number].qubits])
            for number in (numbers if boxes else ())
        }
        terms = [term for part in parts.values() for term in part]
        if terms and (formula := runs.formula(terms)):
            found |= {number: [] for number in parts} | {min(parts): [formula]}
    return found


def step_of(
    command: Command, number: int, wires: list[int], bit_of: Mapping[Any, int], keep: Sequence[str]
) -> _ir.Step:
    kind = command.op.type
    if command.opgroup is None and kind.name not in keep:
        if kind == OpType.Measure:
            return _ir.measure(bit_of[command.bits[0]], wires[0])
        bare_barrier = kind == OpType.Barrier and not getattr(command.op, "data", "")
        if kind == OpType.Reset or (bare_barrier and len(wires) == len(command.args)):
            return _ir.Step(kind.name.lower(), (), wires)
        if is_plain(command) and (step := gate(command.op, number, wires)):
            return step
    return _ir.kept(number, wires, len(wires) > 1 and kind != OpType.Barrier)


def gate(op: Op, number: int, wires: Sequence[int]) -> _ir.Step | None:
    if op.type in IR_NAMES:
        return _ir.Step(IR_NAMES[op.type], radians(op), wires)
    if op.type in CONTROLLED:
        modifiers = _ir.controls([1] * (len(wires) - 1))
        return _ir.call(number, modifiers, _ir.alone(CONTROLLED[op.type], radians(op), 1), wires)
    if op.type == OpType.QControlBox:
        box: Any = op
        state = [int(bit) for bit in box.get_control_state_bits()]
        inner = definition(box.get_op(), len(wires) - len(state))
        return None if inner is None else _ir.call(number, _ir.controls(state), inner, wires)
    body = BRIDGE if op.type == OpType.BRIDGE else definition(op, len(wires))
    return None if body is None else _ir.call(number, [], body, wires)


def radians(op: Op) -> list[float]:
    return [math.pi * float(turns) for turns in op.params]


def definition(op: Op, width: int) -> _ir.Block | None:
    """Returns pytket's own expansion of a gate or box, if that is made of gates."""
    circuit = Circuit(width)
    try:
        circuit.add_gate(op, circuit.qubits)
        DecomposeBoxes().apply(circuit)
        AutoRebase({*IR_NAMES, *CONTROLLED} - {OpType.ECR, OpType.PhasedX}).apply(circuit)
    except RuntimeError:
        return None
    circuit.replace_implicit_wire_swaps()
    commands = circuit.get_commands()
    if circuit.n_qubits != width or any(
        each.op.type not in IR_NAMES | CONTROLLED for each in commands
    ):
        return None
    steps = [part(each.op, [qubit.index[0] for qubit in each.qubits]) for each in commands]
    return _ir.Block(width, math.pi * float(circuit.phase), steps)


def part(op: Op, wires: Sequence[int]) -> _ir.Step:
    """Returns a gate of a definition. It has no number, since it is opened with the whole."""
    if op.type in IR_NAMES:
        return _ir.Step(IR_NAMES[op.type], radians(op), wires)
    head = " ".join([f'call "{op.type.name}"', *_ir.controls([1] * (len(wires) - 1))])
    return _ir.Step(head, (), wires, [_ir.alone(CONTROLLED[op.type], radians(op), 1)])
