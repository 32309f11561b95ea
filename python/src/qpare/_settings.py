"""Turns keyword arguments into the flags of the command."""

import json
import operator
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, TypedDict


class Settings(TypedDict, total=False):
    """Each stands for the flag of `qpare optimize` with its name. None means the default."""

    passes: str | None
    objective: Literal["cx", "depth", "t", "error"] | None
    time: float | None
    seed: int | None
    threads: int | None
    zero: str | Sequence[str] | None
    measured: bool | None
    approximate: float | None
    ancillas: int | None
    reorder: bool | None
    feed_forward: bool | None
    coupling: str | Path | Iterable[Sequence[int]] | Mapping[str, Any] | None
    route: bool | None
    layout: Sequence[int] | None
    basis: str | Sequence[str] | None
    max_angle: float | str | None
    calibration: str | Path | Mapping[str, Any] | None
    keep: str | Sequence[str] | None
    emit: str | None
    verify: bool | None
    certificate: str | Path | None


SWITCHES = ("measured", "route", "verify", "global_phase", "reorder", "feed_forward")
FILE_FLAGS = ("--calibration", "--certificate", "--output", "--plugin", "--report", "-I", "-o")


def check(settings: Mapping[str, Any]) -> None:
    unknown = settings.keys() - Settings.__annotations__.keys()
    if unknown:
        known = ", ".join(Settings.__annotations__)
        raise TypeError(f"unknown setting {min(unknown)!r}; the settings are level, flags, {known}")
    if isinstance(settings.get("layout"), Mapping | Set):
        raise TypeError("layout is a list, in which entry i says where qubit i starts")


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def split(flags: Sequence[str]) -> Iterator[str]:
    if isinstance(flags, str):
        raise TypeError("flags is a list of words, such as ['--seed', '1']")
    for flag in map(str, flags):
        yield from flag.split("=", 1) if flag.startswith("--") else [flag]


def written(value: Any) -> str:
    listed = isinstance(value, Iterable) and not isinstance(value, str)
    return ",".join(map(str, value)) if listed else str(value)


class Line(ExitStack):
    """A command line, and the files that it needs until it has run."""

    def __init__(self, words: Sequence[str]) -> None:
        super().__init__()
        self.words = list(words)
        self.folder: str | None = None

    def file(self, name: str, text: str = "") -> Path:
        self.folder = self.folder or self.enter_context(TemporaryDirectory(prefix="qpare-"))
        path = Path(self.folder, name)
        path.write_bytes(text.encode())
        return path

    def add(self, flags: Sequence[str], settings: Mapping[str, Any]) -> None:
        for word in split(flags):
            self.add_word(word)
        for name, value in settings.items():
            if name in SWITCHES:
                self.words += [flag_of(name)] if value else []
            elif value is not None and ((text := self.text_of(name, value)) or name == "passes"):
                self.words.append(flag_of(name))
                self.add_word(text)

    def add_word(self, word: str) -> None:
        """Makes paths absolute, since the JVM stays in the folder where it started."""
        flag = self.words[-1]
        is_file = flag in FILE_FLAGS or (flag == "--coupling" and word != "keep")
        is_named_map = flag == "--coupling" and ":" in word and not os.path.exists(word)
        is_path = is_file and not is_named_map and word != "-"
        self.words.append(os.path.abspath(word) if is_path else word)

    def text_of(self, name: str, value: Any) -> str:
        if isinstance(value, str | os.PathLike):
            return str(os.fspath(value))
        if name not in ("coupling", "calibration"):
            return written(value)
        if not isinstance(value, Mapping):
            value = [[operator.index(qubit) for qubit in pair] for pair in value]
        return str(self.file(f"{name}.json", json.dumps(value, default=dict)))
