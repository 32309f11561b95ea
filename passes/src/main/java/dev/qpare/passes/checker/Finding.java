package dev.qpare.passes.checker;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the methods make of a pair of circuits. */
public sealed interface Finding {
  /**
   * The circuits agree.
   *
   * @param methods what showed it
   * @param proved false if one of them was numerical
   * @param error a bound on their whole distance in operator norm
   * @param perRound whether the error of a body was counted once, though it may run any number of
   *     times
   */
  record Equal(List<String> methods, boolean proved, double error, boolean perRound)
      implements Finding {
    public static final Equal TRIVIALLY = new Equal(List.of(), true, 0, false);

    public static Equal proof(String method, double error) {
      return new Equal(List.of(method), true, error, false);
    }

    public static Equal numerical(String method, double error) {
      return new Equal(List.of(method), false, error, false);
    }

    /** Returns the finding for a whole that needs both parts. */
    public Equal and(Equal other) {
      return new Equal(
          Stream.concat(methods.stream(), other.methods.stream()).distinct().toList(),
          proved && other.proved,
          error + other.error,
          perRound || other.perRound);
    }
  }

  /**
   * The circuits are further apart than the tolerance.
   *
   * @param reason how they differ
   * @param witness an input that shows it, if one was found
   */
  record Different(String reason, Optional<String> witness) implements Finding {
    public static Different outputs(Optional<String> witness) {
      return new Different("the output states differ", witness);
    }
  }

  /**
   * Neither could be shown.
   *
   * @param reason what stood in the way
   */
  record Unknown(String reason) implements Finding {
    public static final Unknown NO_PROOF = new Unknown("no proof was found");
    public static final Unknown RELATED =
        new Unknown("the circuits differ unless their angle expressions are related");
  }
}
