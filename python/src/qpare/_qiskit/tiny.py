"""Drops the rotations that Qiskit takes for the identity, and adds up what that costs."""

import math

from qpare import _ir

# Qiskit drops a gate whose infidelity is below 1e-12. That of rz(a) is a^2 / 6.
TINY = math.sqrt(6e-12)
# Many tiny rotations can add up to a large one.
MOST_IN_ALL = 0.01
ON_ONE = {"rx", "ry", "rz", "p", "u1"}
ON_TWO = {"rxx", "ryy", "rzz"}
# These are made of rotations by half their angle.
CONTROLLED = {"cp", "cu1", "crx", "cry", "crz"}


class TinyRotations:
    """One circuit's account. A two-qubit rotation also goes if it is within an `infidelity`."""

    def __init__(self, infidelity: float = 0.0) -> None:
        # The infidelity of rzz(a) is below a^2 / 5.
        self.on_two = math.sqrt(5 * infidelity)
        self.error_bound = 0.0

    def drops(self, name: str, angle: _ir.Angle) -> bool:
        if isinstance(angle, _ir.Linear) or name not in ON_ONE | ON_TWO | CONTROLLED:
            return False
        size = abs(angle)
        if size <= _ir.TOLERANCE:
            return False
        allowed = name not in ON_ONE and size <= self.on_two
        tiny = size < (2 * TINY if name in CONTROLLED else TINY)
        if not (allowed or (tiny and self.error_bound + size / 2 <= MOST_IN_ALL)):
            return False
        # Up to phase, each is within half its angle of the identity in operator norm.
        self.error_bound += size / 2
        return True
