"""The parts of `qpare.cirq`."""
