"""The parts of `qpare.pennylane`."""
