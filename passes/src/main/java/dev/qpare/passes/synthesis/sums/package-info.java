/**
 * Chooses the order of a product formula's terms, and their network; see
 * docs/guides/hamiltonians.md.
 */
package dev.qpare.passes.synthesis.sums;
