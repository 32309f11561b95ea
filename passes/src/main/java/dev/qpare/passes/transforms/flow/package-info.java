/**
 * Phase folding across branches, loops and calls, after Amy and Lunderville, "Linear and non-linear
 * relational analyses for quantum program optimization" (arXiv 2410.23493). Wires hold Boolean
 * polynomials, exactly, and a statement is known by what it makes of them.
 */
package dev.qpare.passes.transforms.flow;
