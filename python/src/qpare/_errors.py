"""What a call raises, and how it warns."""

import warnings
from contextvars import ContextVar

BAD_INPUT = 1
# Where a batch gathers one circuit's warnings, which may have to reach another process.
GATHERED: ContextVar[list[str] | None] = ContextVar("gathered", default=None)


class QpareError(Exception):
    """Bad input, a bad setting, a failed check, or no Java; the message says which.

    `exit_code` is the one that the command would give, or None if it did not run.
    """

    def __init__(self, message: str = "", exit_code: int | None = None) -> None:
        super().__init__(message)
        self.exit_code = exit_code


def warn(message: str, stacklevel: int = 1) -> None:
    gathered = GATHERED.get()
    if gathered is None:
        warnings.warn(message, stacklevel=stacklevel + 1)
    else:
        gathered.append(message)
