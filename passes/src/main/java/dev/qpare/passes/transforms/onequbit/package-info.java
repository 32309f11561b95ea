/** Shortens runs of gates on one qubit. */
package dev.qpare.passes.transforms.onequbit;
