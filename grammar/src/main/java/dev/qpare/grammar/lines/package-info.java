/** The line-based formats, read and written: {@code .qc} and the IR's own text. */
package dev.qpare.grammar.lines;
