"""Makes quantum circuits cheaper. The passes are in `qpare.qiskit` and `qpare.pytket`."""

import warnings
from collections.abc import Sequence

from qpare._java import QpareError, call

__all__ = ["QpareError", "optimize"]


def optimize(text: str, *, level: int = 2, flags: Sequence[str] = ()) -> str:
    """Returns a cheaper circuit in the same format.

    `flags` are those of `qpare optimize`; `--passes` among them replaces the level.
    """
    named = any(flag.partition("=")[0] == "--passes" for flag in flags)
    arguments = list(flags) if named else [f"-O{level}", *flags]
    output, messages = call(["optimize", "-", "-q", *arguments], text)
    if messages:
        warnings.warn(messages.rstrip(), stacklevel=2)
    return output
