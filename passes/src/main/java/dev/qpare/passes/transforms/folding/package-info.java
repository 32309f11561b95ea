/**
 * The linear-time optimisations: cancellation of inverse pairs and phase folding. Neither adds a
 * CNOT or a non-Clifford rotation, nor joins two wires that were not joined.
 */
package dev.qpare.passes.transforms.folding;
