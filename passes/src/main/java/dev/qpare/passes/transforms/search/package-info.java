/**
 * Searches a circuit's two-qubit skeleton. A unitary stretch becomes a {@code Skeleton} of
 * entangling gates and Pauli rotations, in which one-qubit Cliffords cost nothing. {@code
 * Annealing} has a {@code Population} cut it into {@code Slice}s, which the moves {@code Hop} and
 * {@code Reroute} change, and {@code Polish} then prices depth too. A reroute chooses a {@code
 * Window}, takes a {@code WindowPaulis} of it, finds a {@code Walk} and has {@code Splice} write
 * that. Every step is an exact operator identity, phase included.
 */
package dev.qpare.passes.transforms.search;
