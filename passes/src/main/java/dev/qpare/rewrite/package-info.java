/**
 * Local rewrites. A {@link dev.qpare.rewrite.Pattern} follows def-use links through a {@link
 * dev.qpare.rewrite.Rewriter}; {@link dev.qpare.rewrite.Runs} hands out the runs of gates on one or
 * two qubits. Both see to regions, global phase, source positions, kept gates and deadlines.
 */
package dev.qpare.rewrite;
