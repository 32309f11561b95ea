package dev.qpare.grammar.reading;

import java.io.Serializable;

/** What a reader says about a place in a source, with the text of that line. */
public record Remark(String file, int line, int column, String message, String sourceLine)
    implements Serializable {}
