package dev.qpare.grammar;

/** A source that is malformed or past a limit. */
public final class SourceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Diagnostic diagnostic;

  /** Reports an error. */
  public SourceException(Diagnostic diagnostic) {
    super(diagnostic.headline());
    this.diagnostic = diagnostic;
  }

  /** Returns the place and the cause. */
  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
