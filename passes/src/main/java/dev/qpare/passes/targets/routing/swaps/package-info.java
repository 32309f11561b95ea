/**
 * Routes by moving qubits. An {@code Agenda} reads a block as {@code Tasks}, {@code SwapBeam} plans
 * the swaps that let each be done, and a writer turns the {@code Plan} into gates.
 */
package dev.qpare.passes.targets.routing.swaps;
