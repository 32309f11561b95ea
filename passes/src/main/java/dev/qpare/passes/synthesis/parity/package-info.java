/**
 * The method of Amy, Azimzadeh and Mosca, "On the CNOT-complexity of CNOT-PHASE circuits" (arXiv
 * 1712.01859). Vectors over GF(2) are {@link java.util.BitSet}s, so packed 64 bits to a word.
 */
package dev.qpare.passes.synthesis.parity;
