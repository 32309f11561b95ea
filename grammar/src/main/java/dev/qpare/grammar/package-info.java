/** Turns text into circuits and back. Start at {@link dev.qpare.grammar.CircuitReader}. */
package dev.qpare.grammar;
