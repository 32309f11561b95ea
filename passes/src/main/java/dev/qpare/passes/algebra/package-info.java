/** The mathematics that the passes share. It knows nothing of passes. */
package dev.qpare.passes.algebra;
