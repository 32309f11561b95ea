package dev.qpare.verify;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/** The answer to whether two circuits are equal. */
public sealed interface Verdict {
  /** Returns the answer as one line for a person to read. */
  String describe();

  /**
   * The circuits agree on every allowed input.
   *
   * @param method what showed it
   * @param proved true if every step was symbolic, false if one was numerical
   * @param tolerance a bound on the whole distance between the circuits, in operator norm; 0 if
   *     they are exactly equal
   */
  record Equal(String method, boolean proved, double tolerance) implements Verdict {
    @Override
    public String describe() {
      String bound =
          Double.toString(
              BigDecimal.valueOf(tolerance)
                  .round(new MathContext(3, RoundingMode.UP))
                  .doubleValue());
      return (proved ? "equal, proved by " : "equal, by ")
          + method
          + (tolerance == 0 ? ": exact" : ": to within " + bound.replace('E', 'e') + " in total");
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
