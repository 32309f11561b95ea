/**
 * Many commuting rotations on pairs of wires, as in Fourier transforms, Ising models and QAOA, at
 * one CNOT each in place of two.
 *
 * <p>The variables take turns as the <em>pivot</em>. In a pivot's turn, the wire of each later
 * neighbour holds the sum of both, and takes their rotation. So each variable <em>walks</em> past
 * its earlier neighbours. A step of a walk takes two CNOTs, or one where some wire holds the sum of
 * the two pivots: a <em>link</em>.
 */
package dev.qpare.passes.transforms.pivot;
