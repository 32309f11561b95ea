/**
 * Compares programs that measure into scratch bits, by taking those measurements away. It knows
 * what the gadgets do only from their gates.
 */
package dev.qpare.passes.checker.gadgets;
