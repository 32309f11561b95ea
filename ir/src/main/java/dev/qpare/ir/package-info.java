/**
 * The SSA IR: a {@link dev.qpare.ir.Circuit} holds a {@link dev.qpare.ir.Block} of operations, each
 * of which consumes qubit values and defines new ones. Everything but a builder is immutable, so a
 * circuit may be shared between threads and a pass can always fall back on its input. This package
 * depends on no other.
 */
package dev.qpare.ir;
