/**
 * Builds networks of entangling gates on unsigned Paulis by beam search, and writes them as exact
 * primitives; see docs/methods/resynthesis.md.
 */
package dev.qpare.passes.synthesis.clifford;
