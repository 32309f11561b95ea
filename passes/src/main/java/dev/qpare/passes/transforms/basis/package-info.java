/** Writes a block of gates in a given gate set. */
package dev.qpare.passes.transforms.basis;
