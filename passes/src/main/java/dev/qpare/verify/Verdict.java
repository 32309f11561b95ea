package dev.qpare.verify;

import java.util.Optional;

/** The answer to whether two circuits are equal. */
public sealed interface Verdict {
  /** Returns the answer as one line for a person to read. */
  String describe();

  /**
   * The circuits agree on every allowed input.
   *
   * @param method what showed it
   * @param proved true for a proof, false for a numerical simulation
   * @param tolerance the difference that passes unseen: of an inexact angle in a proof, or between
   *     the output states in a simulation
   */
  record Equal(String method, boolean proved, double tolerance) implements Verdict {
    @Override
    public String describe() {
      return proved
          ? "equal, proved by " + method
          : "equal, by " + method + " to within " + tolerance;
    }
  }

  /**
   * The circuits disagree on some allowed input.
   *
   * @param reason how they differ
   * @param witness such an input, if one was found: 0, 1 or + for each qubit, qubit 0 first
   */
  record Different(String reason, Optional<String> witness) implements Verdict {
    @Override
    public String describe() {
      return "different: " + reason + witness.map(w -> "; witness input |" + w + ">").orElse("");
    }
  }

  /**
   * No method reached an answer within its bounds.
   *
   * @param reason what stood in the way
   */
  record Undecided(String reason) implements Verdict {
    @Override
    public String describe() {
      return "undecided: " + reason;
    }
  }
}
