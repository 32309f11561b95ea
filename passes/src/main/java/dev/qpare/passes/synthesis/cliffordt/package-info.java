/**
 * Approximates rotations in Clifford+T, after Ross and Selinger, "Optimal ancilla-free Clifford+T
 * approximation of z-rotations" (arXiv 1403.2975). It uses no other pass.
 */
package dev.qpare.passes.synthesis.cliffordt;
