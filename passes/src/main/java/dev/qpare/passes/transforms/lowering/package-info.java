/**
 * The way down to primitive gates and back: lowering, unrolling, the clean-up of one-qubit runs,
 * and the guard that gives back whatever a pipeline did not improve.
 */
package dev.qpare.passes.transforms.lowering;
