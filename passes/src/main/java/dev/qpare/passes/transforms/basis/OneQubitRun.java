package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;

/** Gathers the primitives on one wire, to write them in a basis, global phase included. */
interface OneQubitRun {
  void hadamard();

  void not();

  void phase(Angle angle);

  /** Writes the run and starts an empty one. */
  void flush(BlockBuilder out, int wire);
}
