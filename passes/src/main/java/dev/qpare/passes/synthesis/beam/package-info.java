/** The bookkeeping of a beam search, which both routers use. */
package dev.qpare.passes.synthesis.beam;
