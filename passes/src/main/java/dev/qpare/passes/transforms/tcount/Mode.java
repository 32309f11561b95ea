package dev.qpare.passes.transforms.tcount;

/** The ways to search, and the windows that each can afford. */
enum Mode {
  /** One descent, whose result must not cost CNOTs. */
  BRIEF(300),

  /** Many descents, which also rebuild blocks of CCZs. */
  THOROUGH(2000),

  /** One sweep for blocks of CCZs on more than 64 qubits. */
  WIDE(20_000);

  final int mostRotations;

  Mode(int mostRotations) {

    this.mostRotations = mostRotations;
  }
}
