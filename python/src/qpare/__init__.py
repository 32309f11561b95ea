"""Makes quantum circuits cheaper.

The toolkits' plug-ins are `qpare.qiskit`, `qpare.pytket`, `qpare.cirq` and `qpare.pennylane`.
"""

from qpare._calls import Result, Verdict, optimize, run, synth, verify
from qpare._errors import QpareError
from qpare._ir import Layout
from qpare._settings import Settings

__all__ = [
    "Layout",
    "QpareError",
    "Result",
    "Settings",
    "Verdict",
    "optimize",
    "run",
    "synth",
    "verify",
]
