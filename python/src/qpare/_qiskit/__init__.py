"""The parts of `qpare.qiskit`, and the stage plug-ins."""
