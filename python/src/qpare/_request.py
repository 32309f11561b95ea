"""What a toolkit's user asked of qpare, and the call that carries it out on the IR."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from qpare import _calls, _ir, _settings
from qpare._errors import QpareError

# A place in a text that the caller never saw.
POSITION = re.compile(r"^<stdin>[:\d]* error: ")


class Compiled(NamedTuple):
    body: _ir.Block
    layout: _ir.Layout | None
    error_bound: float
    ancillas: Sequence[int] = ()
    term_orders: Sequence[Sequence[int]] = ()


@dataclass(frozen=True)
class Request:
    """A setting may stand among the flags or among the keywords."""

    level: int
    flags: Sequence[str]
    settings: Mapping[str, Any]

    @staticmethod
    def of(level: int, flags: Sequence[str], settings: Mapping[str, Any]) -> Request:
        _settings.check(settings)
        given = {
            # Each circuit reads the value again.
            name: list(value) if isinstance(value, Iterator) else value
            for name, value in settings.items()
            if value is not None and value is not False
        }
        return Request(level, list(_settings.split(flags)), given)

    def has(self, *names: str) -> bool:
        return any(name in self.settings or _settings.flag_of(name) in self.flags for name in names)

    def value(self, name: str, default: Any = None) -> Any:
        flagged = [value for flag, value in pairwise(self.flags) if flag == _settings.flag_of(name)]
        if name in self.settings or not flagged:
            return self.settings.get(name, default)
        return ",".join(flagged)

    def items(self, name: str) -> list[str]:
        """Returns the parts of a setting that is a list."""
        text = _settings.written(self.value(name, ""))
        return text.split(",") if text else []

    @property
    def routes(self) -> bool:
        return self.has("route", "layout")

    @property
    def is_checked(self) -> bool:
        return self.has("verify", "certificate")

    def without(self, *names: str) -> Request:
        flags = list(self.flags)
        for name in names:
            while (flag := _settings.flag_of(name)) in flags:
                start = flags.index(flag)
                del flags[start : start + (1 if name in _settings.SWITCHES else 2)]
        settings = {name: value for name, value in self.settings.items() if name not in names}
        return Request(self.level, flags, settings)

    def unless_given(self, **defaults: Any) -> Request:
        added = {name: value for name, value in defaults.items() if not self.has(name)}
        return replace(self, settings={**Request.of(0, (), added).settings, **self.settings})

    def without_measuring(self, toolkit: str) -> Request:
        """Returns this request, for a toolkit whose circuits cannot take added measurements."""
        if self.has("feed_forward"):
            raise TypeError(f"feed_forward works on text and on Qiskit's circuits, not {toolkit}'s")
        return self

    def run(self, text: str) -> Compiled:
        """Optimises the IR's text."""
        asked = self.without("emit").unless_given(emit="ir")
        arguments: dict[str, Any] = {"level": asked.level, "flags": asked.flags, **asked.settings}
        try:
            if not self.has("approximate", "ancillas", "reorder"):
                return Compiled(*_ir.read(_calls.optimize(text, **arguments)), 0.0)
            result = _calls.run(text, **arguments)
        except QpareError as error:
            raise QpareError(POSITION.sub("", str(error)), error.exit_code) from None
        body, layout = _ir.read(result.text)
        added, orders = result.ancillas or (), result.term_orders or ()
        return Compiled(body, layout, result.error_bound or 0.0, added, orders)
