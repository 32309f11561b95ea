/**
 * A circuit as entangling gates and Pauli rotations, in which one-qubit Cliffords cost nothing. The
 * search and the router work on this form, and {@code Emission} writes it as gates again.
 */
package dev.qpare.passes.synthesis.skeleton;
