/** Follows a module's entry point, and makes a circuit of what is left for run time. */
package dev.qpare.grammar.qir.reading;
