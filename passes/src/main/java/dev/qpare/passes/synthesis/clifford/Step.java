package dev.qpare.passes.synthesis.clifford;

import org.jspecify.annotations.Nullable;

/** A step of a network with all those before it, which the states of a beam share. */
final class Step {
  final @Nullable Step earlier;

  /** The gate, or null for the placing of a rotation. */
  final @Nullable Entangler gate;

  final int rotation;
  final int wire;

  Step(@Nullable Step earlier, @Nullable Entangler gate, int rotation, int wire) {
    this.earlier = earlier;
    this.gate = gate;
    this.rotation = rotation;
    this.wire = wire;
  }
}
