"""Writes and reads the IR's text, for circuits of standard gates and numbered other steps."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

TOLERANCE = 1e-12


class Step(NamedTuple):
    """A gate by name or, by number, something that stays with the caller."""

    what: str | int
    angles: Sequence[Any]
    wires: Sequence[int]


def write(width: int, steps: Iterable[Step]) -> str:
    """The steps' angles are texts from `write_angle`."""
    lines = ["qpare-ir 1", "format QASM3", f'qubits "q" {width}', "bits", "zero"]
    lines.append(f"block {width} ( 0 0.0 )")
    values = list(range(width))
    count = width
    for what, angles, wires in steps:
        operands = " ".join(f"%{values[wire]}" for wire in wires)
        for wire in wires:
            values[wire] = count
            count += 1
        results = " ".join(f"%{values[wire]}" for wire in wires)
        name = what if isinstance(what, str) else f'verbatim "{what}"'
        lines.append(f"{results} = {name} : {' '.join(angles)} {operands}")
    return "\n".join([*lines, "end"])


def write_angle(radians: float, factors: Iterable[tuple[int, float]] = ()) -> str:
    """Returns a constant plus multiples of numbered symbols."""
    eighths = round(radians / (math.pi / 4))
    exact = abs(radians) < 4096 and abs(radians - eighths * math.pi / 4) <= TOLERANCE
    words = [f"{eighths}/4 0.0" if exact else f"0 {radians!r}"]
    words += [f'"s{number}" {Fraction(factor)}' for number, factor in factors]
    return f"( {' '.join(words)} )"


def read(text: str, symbols: Sequence[Any] = ()) -> tuple[Any, list[Step]]:
    """Returns the global phase and the steps, with angles in radians and the given symbols."""
    named = {f'"s{number}"': symbol for number, symbol in enumerate(symbols)}
    header, *lines, _ = text[text.index("\nblock ") :].strip().splitlines()
    wire_of = {f"%{wire}": wire for wire in range(int(header.split()[1]))}
    steps = []
    for line in lines:
        results, _, rest = line.partition("= ")
        name, *words = rest.split()
        wires = [wire_of.pop(word) for word in words if word.startswith("%")]
        wire_of.update(zip(results.split(), wires, strict=True))
        what = int(words[0].strip('"')) if name == "verbatim" else name
        steps.append(Step(what, read_angles(rest, named), wires))
    return read_angles(header, named)[0], steps


def read_angles(text: str, symbols: Mapping[str, Any]) -> list[Any]:
    angles = []
    for part in text.split("( ")[1:]:
        turns, radians, *terms = part.partition(" )")[0].split()
        angle: Any = float(Fraction(turns)) * math.pi + float(radians)
        for name, factor in zip(terms[::2], terms[1::2], strict=True):
            angle = symbols[name] * float(Fraction(factor)) + angle
        angles.append(angle)
    return angles
