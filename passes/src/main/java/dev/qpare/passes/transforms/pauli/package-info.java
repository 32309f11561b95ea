/** Resynthesis of a circuit as a sequence of Pauli rotations; see docs/search.md. */
package dev.qpare.passes.transforms.pauli;
