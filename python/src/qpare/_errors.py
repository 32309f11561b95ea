"""What a call raises."""

BAD_INPUT = 1


class QpareError(Exception):
    """Bad input, a bad setting, a failed check, or no Java; the message says which.

    `exit_code` is the one that the command would give, or None if it did not run.
    """

    def __init__(self, message: str = "", exit_code: int | None = None) -> None:
        super().__init__(message)
        self.exit_code = exit_code
