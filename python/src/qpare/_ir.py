"""Writes and reads the IR's text. What qpare cannot look into stays here, and travels by number."""

import functools
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

from qpare import _collector
from qpare._errors import QpareError

# As in the OpenQASM reader: how far one angle may move to a multiple of pi/4, and all together.
TOLERANCE = 1e-12
TOTAL_TOLERANCE = 1e-10
HEADERS = ("qpare-ir 1\n", "qpare-ir 2\n")
FLOW_HEADS = {"FOR": "int round in [0:op{}]", "BOX": "op{}"}
NUMBER = re.compile(r"\bop(\d+)")


class Layout(NamedTuple):
    """Entry i is the wire where qubit i starts or ends: the input's qubits, then the spare ones."""

    initial: list[int]
    final: list[int]


class Linear(NamedTuple):
    """An angle: radians, plus multiples of numbered symbols."""

    radians: float
    factors: Sequence[tuple[int, float]]


Angle = float | Linear


class Step(NamedTuple):
    """An operation. `head` is a gate's name, or comes from one of the functions below."""

    head: str
    angles: Sequence[Angle]
    wires: Sequence[int]
    blocks: Sequence["Block"] = ()

    @property
    def kind(self) -> str:
        return self.head.partition(" ")[0]

    @property
    def number(self) -> int | None:
        """The number of the caller's operation that this stands for, if any."""
        found = NUMBER.search(self.head)
        return None if found is None else int(found[1])

    @property
    def bit(self) -> int:
        """The bit that a measurement writes."""
        return int(self.head[len('measure "c[') : -len(']"')])


class Block(NamedTuple):
    width: int
    phase: Angle
    steps: Sequence[Step]


def measure(bit: int, wire: int) -> Step:
    return Step(f'measure "c[{bit}]"', (), [wire])


def kept(number: int, wires: Sequence[int], joins: bool) -> Step:
    """Returns a statement that may use any bit. A router couples its wires if it `joins` them."""
    return Step(f'directive "op{number}" {len(wires)}{" joins" if joins else ""}', (), wires)


def jump(keyword: str, wires: Sequence[int]) -> Step:
    return Step(f'statement "{keyword};"', (), wires)


def call(number: int, modifiers: Sequence[str], body: Block, wires: Sequence[int]) -> Step:
    """Returns a gate that comes back by its number unless opening it gains."""
    return Step(" ".join([f'call "op{number}"', *modifiers]), (), wires, [body])


def controls(values: Iterable[int]) -> list[str]:
    """Returns the modifiers for controls that must have these values."""
    return [f"{'ctrl' if value else 'negctrl'} {len(list(run))}" for value, run in groupby(values)]


def formula(sweeps: Sequence[tuple[Sequence[Step], bool]], wires: Sequence[int]) -> Step:
    """Returns a product formula. Each sweep has the same terms, and says if it goes backwards."""
    own = range(len(wires))
    calls = [
        Step(
            f'call "#{"back" if back else "forth"}"',
            (),
            own,
            [Block(len(own), 0.0, terms[:: -1 if back else 1])],
        )
        for terms, back in sweeps
    ]
    return Step('call "#formula"', (), wires, [Block(len(own), 0.0, calls)])


def pauli(letters: str, wires: Sequence[int], angle: Angle) -> Step:
    """Returns exp(-i angle/2 P), for a letter I, X, Y or Z on each wire."""
    factors = sorted(
        (wire, letter) for wire, letter in zip(wires, letters, strict=True) if letter != "I"
    )
    return Step(
        f'pauli "{"".join(letter for _, letter in factors)}"',
        [angle],
        [wire for wire, _ in factors],
    )


def flow(
    kind: str, number: int, labels: Sequence[str], blocks: Sequence[Block], wires: Sequence[int]
) -> Step:
    """Returns control flow whose head may read any bit, and an input that stands for the rest."""
    header = FLOW_HEADS.get(kind, "op{} + int(c)").format(number)
    words = [f'flow {kind} "{header}" {len(blocks)}', *(f'"{label}"' for label in labels)]
    return Step(" ".join(words), (), wires, blocks)


def alone(name: str, angles: Sequence[Angle], width: int) -> Block:
    return Block(width, 0.0, [Step(name, angles, range(width))])


def moved(body: Block, layout: Layout, places: Sequence[int]) -> tuple[Block, Layout]:
    """Returns a circuit and its layout with what was on wire i on wire `places[i]`."""
    steps = [step._replace(wires=[places[wire] for wire in step.wires]) for step in body.steps]
    initial, final = ([places[wire] for wire in side] for side in layout)
    return Block(len(places), body.phase, steps), Layout(initial, final)


def write(body: Block, bits: int, layout: Layout | None = None, ancillas: int = 0) -> str:
    """The last wires may be added `ancillas`."""
    writer = Writer()
    writer.block(body, repeats=False)
    head = ["qpare-ir 2", "format QASM3", f'qubits "q" {body.width}']
    head += [f'bits "c" {max(bits, 1)}' if bits or writer.inputs else "bits", "zero"]
    if layout is not None:
        head.append("layout " + " : ".join(" ".join(map(str, side)) for side in layout))
    if ancillas:
        head.append(f"ancillas {body.width - ancillas} {ancillas}")
    for name, kind in writer.inputs.items():
        head.append(f'declare "input" "{name}" "input {kind} {name};"')
    return "\n".join(head + writer.lines)


class Writer:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.inputs: dict[str, str] = {}
        self.allowance = TOTAL_TOLERANCE

    def block(self, block: Block, repeats: bool) -> None:
        self.lines.append(f"block {block.width} {self.angle(block.phase, repeats)}")
        values = [f"%{wire}" for wire in range(block.width)]
        count = block.width
        for head, angles, wires, blocks in block.steps:
            words = [self.angle(angle, repeats) for angle in angles]
            words += [values[wire] for wire in wires]
            for wire in wires:
                values[wire] = f"%{count}"
                count += 1
            results = " ".join([values[wire] for wire in wires])
            self.lines.append(f"{results} = {head} : {' '.join(words)}")
            if head.startswith("flow ") and (number := NUMBER.search(head)):
                self.inputs[number[0]] = "duration" if head.startswith("flow BOX") else "int"
            for inner in blocks:
                loops = head.startswith(("flow FOR", "flow WHILE"))
                self.block(inner, repeats or loops or " pow " in head)
        self.lines.append("end")

    def angle(self, angle: Angle, repeats: bool) -> str:
        if not isinstance(angle, Linear):
            return f"( {self.constant(angle, repeats)} )"
        terms = "".join(f' "s{number}" {Fraction(factor)}' for number, factor in angle.factors)
        return f"( {self.constant(angle.radians, repeats)}{terms} )"

    def constant(self, radians: float, repeats: bool) -> str:
        if not abs(radians) < 4096:
            return f"0 {radians!r}"
        if (turns := short_multiple_of_pi(radians)) is not None:
            return f"{turns} 0.0"
        eighths = round(radians / (math.pi / 4))
        distance = abs(radians - eighths * math.pi / 4)
        if repeats or distance > min(TOLERANCE, self.allowance):
            return f"0 {radians!r}"
        self.allowance -= distance
        return f"{eighths}/4 0.0"


@functools.lru_cache(maxsize=1024)
def short_multiple_of_pi(radians: float) -> str | None:
    """Returns the fraction of few binary digits that, times pi, rounds to this angle."""
    mantissa, exponent = math.frexp(radians / math.pi)
    turns = math.ldexp(round(mantissa * 2**16), exponent - 16)
    rounds_to_it = abs(turns * math.pi - radians) <= 2 * math.ulp(radians)
    # Rounding noise is a few units in the last place, and so has few digits too.
    return str(Fraction(turns)) if rounds_to_it and (exponent > -30 or not radians) else None


@_collector.paused()
def read(text: str) -> tuple[Block, Layout | None]:
    if not text.startswith(HEADERS):
        raise QpareError(f"this Python package cannot read {text.splitlines()[0]}")
    start = text.index("\nblock ")
    layout = None
    if found := re.search(r"^layout(.*):(.*)$", text[:start], re.MULTILINE):
        layout = Layout(*([int(wire) for wire in side.split()] for side in found.groups()))
    return read_block(iter(text[start + 1 :].splitlines())), layout


def read_block(lines: Iterator[str]) -> Block:
    header = next(lines)
    width = int(header.split()[1])
    # Values are numbered in turn, and each is on the wire of the operand in its place.
    wire_of = list(range(width))
    steps = []
    # Most lines repeat a gate on the same wires, and then share its step.
    seen: dict[tuple[str, int] | tuple[str, int, int], Step] = {}
    for line in lines:
        gate, *operands = line.partition(" = ")[2].split(" %")
        if not gate:
            break
        if len(operands) in (1, 2) and '"' not in gate:
            first = wire_of[int(operands[0])]
            key = (gate, first, wire_of[int(operands[1])]) if operands[1:] else (gate, first)
            if (step := seen.get(key)) is None:
                head, _, tail = gate.partition(" :")
                step = seen[key] = Step(head, read_angles(tail), key[1:])
        else:
            head, _, tail = line.partition(" = ")[2].rpartition(" :")
            wires = [wire_of[int(value)] for value in tail.split(" %")[1:]]
            blocks = [read_block(lines) for _ in range(block_count(head))]
            step = Step(head, read_angles(tail), wires, blocks)
        wire_of += step.wires
        steps.append(step)
    return Block(width, read_angles(header)[0], steps)


def block_count(head: str) -> int:
    if head.startswith("flow "):
        return int(head.split('"')[2].split()[0])
    return int(head.startswith("call "))


def read_angles(text: str) -> list[Angle]:
    return [read_angle(part.partition(" )")[0]) for part in text.split("( ")[1:]]


@functools.lru_cache(maxsize=1024)
def read_angle(text: str) -> Angle:
    turns, remainder, *terms = text.split()
    radians = read_fraction(turns) * math.pi + float(remainder)
    if not terms:
        return radians
    pairs = zip(terms[::2], terms[1::2], strict=True)
    factors = [(int(name.strip('"s')), read_fraction(factor)) for name, factor in pairs]
    return Linear(radians, factors)


def read_fraction(text: str) -> float:
    numerator, _, denominator = text.partition("/")
    return int(numerator) / int(denominator or 1)


def scaled(angle: Angle, factor: float) -> Angle:
    if not isinstance(angle, Linear):
        return angle * factor
    return Linear(angle.radians * factor, [(number, f * factor) for number, f in angle.factors])


def total(angles: Iterable[Angle]) -> Angle:
    constants, sums = [], dict[int, float]()
    for angle in angles:
        radians, factors = angle if isinstance(angle, Linear) else (angle, ())
        constants.append(radians)
        for number, factor in factors:
            sums[number] = sums.get(number, 0.0) + factor
    terms = [term for term in sums.items() if term[1]]
    return Linear(math.fsum(constants), terms) if terms else math.fsum(constants)


def value(angle: Angle, symbols: Sequence[Any] = ()) -> Any:
    """Returns an angle in radians, as an expression in the symbols if it has any."""
    if not isinstance(angle, Linear):
        return angle
    return sum((symbols[number] * factor for number, factor in angle.factors), angle.radians)
