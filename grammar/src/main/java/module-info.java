/** Readers and printers of circuits. */
module dev.qpare.grammar {
  requires transitive dev.qpare.ir;
  requires org.antlr.antlr4.runtime;

  exports dev.qpare.grammar;

  provides dev.qpare.ir.internal.TextResolver with
      dev.qpare.grammar.qasm.StringResolver;
}
