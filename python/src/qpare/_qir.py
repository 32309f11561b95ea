"""Turns QIR's bitcode into text and back, through pyqir."""

from __future__ import annotations

from typing import Any

from qpare._errors import QpareError

MAGIC = (b"BC\xc0\xde", b"\xde\xc0\x17\x0b")


def load() -> Any:
    try:
        import pyqir
    except ImportError:
        raise QpareError("bitcode needs pyqir: run `pip install 'qpare[qir]'`") from None
    return pyqir


def text_of(circuit: str | bytes) -> str:
    """Returns text as it is, and bitcode as LLVM's text."""
    if isinstance(circuit, str):
        return circuit
    if not circuit.startswith(MAGIC):
        raise QpareError("bytes must be LLVM bitcode; give any other circuit as a str")
    pyqir = load()
    try:
        return str(pyqir.Module.from_bitcode(pyqir.Context(), circuit))
    except ValueError as error:
        raise QpareError(f"pyqir cannot read the bitcode: {error}") from None


def bitcode_of(text: str) -> bytes:
    pyqir = load()
    try:
        return bytes(pyqir.Module.from_ir(pyqir.Context(), text).bitcode)
    except ValueError as error:
        raise QpareError(f"only QIR has bitcode; `run` returns any text ({error})") from None
