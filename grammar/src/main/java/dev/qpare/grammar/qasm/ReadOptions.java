package dev.qpare.grammar.qasm;

import dev.qpare.grammar.Diagnostic;
import dev.qpare.grammar.IncludeResolver;
import dev.qpare.grammar.Limits;
import java.util.function.Consumer;

/** What a caller chose for a read. */
public record ReadOptions(
    IncludeResolver includes, Limits limits, double tolerance, Consumer<Diagnostic> warnings) {}
