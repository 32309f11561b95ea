/**
 * Synthesises a circuit straight onto a tree of the device, with no swaps. The circuit is a list of
 * Pauli rotations and a Clifford frame. {@code RotationBeam} finds gates that bring each rotation
 * onto one wire, and {@code FrameBeam} undoes what is then left of the frame.
 */
package dev.qpare.passes.synthesis.tree;
