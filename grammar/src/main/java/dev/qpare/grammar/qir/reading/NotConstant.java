package dev.qpare.grammar.qir.reading;

/** A value is needed that is not known early. Unrolling the loop around it may make it known. */
final class NotConstant extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotConstant(String message) {
    super(message, null, false, false);
  }
}
