/**
 * Searches a circuit's two-qubit skeleton. A unitary stretch becomes a {@code Skeleton} of
 * entangling gates and Pauli rotations, in which one-qubit Cliffords cost nothing. {@code
 * Annealing} cuts it into {@code Slice}s, anneals each with the moves {@code Hop} and {@code
 * Reroute}, and {@code Emission} writes gates again. Every step is an exact operator identity,
 * phase included.
 */
package dev.qpare.passes.search;
