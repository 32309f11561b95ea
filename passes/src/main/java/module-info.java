/** The pass manager and the built-in passes. */
module dev.qpare.passes {
  requires transitive dev.qpare.ir;

  exports dev.qpare.pass;
  exports dev.qpare.rewrite;
  exports dev.qpare.synthesis;
  exports dev.qpare.verify;

  uses dev.qpare.pass.PassProvider;

  provides dev.qpare.pass.PassProvider with
      dev.qpare.passes.levels.BuiltInPasses;
}
