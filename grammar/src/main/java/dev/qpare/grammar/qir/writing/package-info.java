/** Writes a circuit as a QIR module: into the one that it came from, if there is one. */
package dev.qpare.grammar.qir.writing;
