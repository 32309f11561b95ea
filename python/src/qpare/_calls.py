"""The calls that take and give text."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, AnyStr

from qpare import _qir, _server, _settings
from qpare._errors import QpareError, warn
from qpare._ir import Layout

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Verdict:
    """True only if the circuits are equal."""

    line: str
    """The line that the command prints, with the method or the reason."""

    @property
    def answer(self) -> str:
        """One of equal, different and undecided."""
        return self.line.replace(":", ",").partition(",")[0]

    def __bool__(self) -> bool:
        return self.answer == "equal"

    def __str__(self) -> str:
        return self.line


@dataclass(frozen=True)
class Result:
    """A circuit, and what its run reported. What the settings did not ask for is None."""

    text: str = field(repr=False)
    before: Mapping[str, int]
    after: Mapping[str, int]
    seconds: float
    verdict: Verdict | None
    layout: Layout | None
    error_bound: float | None
    failure: Mapping[str, float] | None
    report: Mapping[str, Any] = field(repr=False)

    @property
    def ancillas(self) -> list[int] | None:
        """The qubits that were added, numbered as in the layout if there is one."""
        return self.report.get("ancillas")

    @property
    def term_orders(self) -> list[list[int]] | None:
        """For each product formula, the places of its terms in the order that they now have."""
        return self.report.get("term_orders")


def optimize(
    text: AnyStr,
    *,
    level: int = 2,
    flags: Sequence[str] = (),
    **settings: Unpack[_settings.Settings],
) -> AnyStr:
    """Returns a cheaper circuit in the same format. Bytes are QIR's bitcode.

    `flags` are those of `qpare optimize`, and so are the keywords; `passes` replaces the level.
    """
    with _settings.Line(["optimize", "-", "-q"]) as line:
        output = execute(line, _qir.text_of(text), level, flags, settings)
    return output if isinstance(text, str) else _qir.bitcode_of(output)


def run(
    text: str | bytes,
    *,
    level: int = 2,
    flags: Sequence[str] = (),
    **settings: Unpack[_settings.Settings],
) -> Result:
    """Does what `optimize` does, and returns the counts and the verdict beside the circuit."""
    return reported(["optimize"], text, level, flags, settings)


def synth(
    hamiltonian: Any,
    evolution_time: float | str = 1.0,
    steps: int = 1,
    order: int = 1,
    *,
    level: int = 2,
    flags: Sequence[str] = (),
    **settings: Unpack[_settings.Settings],
) -> Result:
    """Compiles a product formula for exp(-i t H), as `qpare synth` does.

    H is the text of a file, a mapping or list of pairs such as `("XIZ", 0.5)` with qubit 0 last, or
    an operator of Qiskit or OpenFermion. A time that is a name becomes an input of the circuit.
    """
    words = ["synth", f"--evolution-time={evolution_time}", f"--steps={steps}", f"--order={order}"]
    return reported(words, sum_text(hamiltonian), level, flags, settings)


def sum_text(hamiltonian: Any) -> str:
    if isinstance(hamiltonian, str):
        return hamiltonian
    if isinstance(terms := getattr(hamiltonian, "terms", None), Mapping):
        return "\n".join(
            f"{complex(coefficient)} [{' '.join(f'{letter}{qubit}' for qubit, letter in factors)}]"
            for factors, coefficient in terms.items()
        )
    if hasattr(hamiltonian, "to_list"):
        hamiltonian = hamiltonian.to_list()
    pairs = hamiltonian.items() if isinstance(hamiltonian, Mapping) else hamiltonian
    rows = (
        json.dumps([label, [complex(value).real, complex(value).imag]]) for label, value in pairs
    )
    # An error's line is then the term's number.
    return '{"terms": [' + ",\n".join(rows) + "]}"


def reported(
    words: Sequence[str],
    text: str | bytes,
    level: int,
    flags: Sequence[str],
    settings: Mapping[str, Any],
) -> Result:
    with _settings.Line([*words, "-", "-q"]) as line:
        path = line.file("report.json")
        output = execute(line, _qir.text_of(text), level, [*flags, "--report", str(path)], settings)
        (report,) = json.loads(path.read_bytes())["files"]
    return Result(
        text=output,
        before=report["before"],
        after=report["after"],
        seconds=report["seconds"],
        verdict=Verdict(report["verdict"]) if "verdict" in report else None,
        layout=Layout(**report["layout"]) if "layout" in report else None,
        error_bound=report.get("error_bound"),
        failure=report.get("failure"),
        report=report,
    )


def verify(
    first: str | bytes,
    second: str | bytes,
    *,
    zero: str | Sequence[str] | None = None,
    global_phase: bool = False,
    measured: bool = False,
    approximate: float | None = None,
    certificate: str | Path | None = None,
    flags: Sequence[str] = (),
) -> Verdict:
    """Compares two circuits, as `qpare verify` does."""
    with _settings.Line(["verify", "-"]) as line:
        line.words.append(str(line.file("second", _qir.text_of(second))))
        line.add(flags, {"zero": zero, "global_phase": global_phase, "measured": measured})
        line.add((), {"approximate": approximate, "certificate": certificate})
        reply = _server.call(line.words, _qir.text_of(first))
    if not reply.output:
        raise QpareError(reply.messages.rstrip(), reply.code)
    if reply.messages:
        warn(reply.messages.rstrip(), stacklevel=2)
    return Verdict(reply.output.rstrip())


def execute(
    line: _settings.Line, text: str, level: int, flags: Sequence[str], settings: Mapping[str, Any]
) -> str:
    _settings.check(settings)
    line.add(flags, settings)
    if not any(word == "--passes" or word.startswith("-O") for word in line.words):
        line.words.append(f"-O{level}")
    reply = _server.call(line.words, text)
    if reply.code:
        raise QpareError(reply.messages.rstrip(), reply.code)
    if reply.messages:
        warn(reply.messages.rstrip(), stacklevel=3)
    return reply.output
