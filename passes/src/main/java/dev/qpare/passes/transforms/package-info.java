/** The passes that rewrite a circuit where it stands, and the combinators that run them. */
package dev.qpare.passes.transforms;
