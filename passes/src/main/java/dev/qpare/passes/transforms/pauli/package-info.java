/** Resynthesis of a circuit as a sequence of Pauli rotations; see docs/methods/resynthesis.md. */
package dev.qpare.passes.transforms.pauli;
