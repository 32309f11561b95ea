/** The intermediate representation that readers, passes and printers share. */
module dev.qpare.ir {
  requires static transitive org.jspecify;

  exports dev.qpare.ir;
  exports dev.qpare.ir.internal to
      dev.qpare.grammar,
      dev.qpare.passes;
  exports dev.qpare.ir.evaluation to
      dev.qpare.grammar,
      dev.qpare.passes;

  uses dev.qpare.ir.internal.TextResolver;
}
