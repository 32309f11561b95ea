"""The parts of `qpare.pytket`."""
