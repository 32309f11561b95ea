"""Makes quantum circuits cheaper. The passes are in `qpare.qiskit` and `qpare.pytket`."""

from qpare._calls import Layout, Result, Verdict, optimize, run, verify
from qpare._errors import QpareError
from qpare._settings import Settings

__all__ = ["Layout", "QpareError", "Result", "Settings", "Verdict", "optimize", "run", "verify"]
