/** Writes the IR as text. It reads the IR and nothing else. */
package dev.qpare.grammar.print;
