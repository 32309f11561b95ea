/** Passes that run other passes and choose among their results. */
package dev.qpare.passes.transforms.combinators;
