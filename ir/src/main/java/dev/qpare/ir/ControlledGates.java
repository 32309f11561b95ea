package dev.qpare.ir;

/** Takes the three gates that any controlled gate comes down to. */
interface ControlledGates {
  void not(int[] controls, int target);

  /** Takes a phase on the state in which all the wires are 1. */
  void phase(Angle angle, int[] wires);

  /** Takes a controlled {@code rz}. */
  void rotation(Angle angle, int[] controls, int target);
}
