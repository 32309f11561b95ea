/** The beam search that synthesis and routing share. */
package dev.qpare.passes.synthesis.beam;
