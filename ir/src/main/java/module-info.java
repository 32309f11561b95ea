/** The intermediate representation that readers, passes and printers share. */
module dev.qpare.ir {
  requires static transitive org.jspecify;

  exports dev.qpare.ir;
  exports dev.qpare.ir.internal to
      dev.qpare.grammar,
      dev.qpare.passes;
}
