package dev.qpare.grammar.reading;

/** Ends the reading of a source that is malformed or past a bound. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Remark remark;

  public Refusal(Remark remark) {
    super(remark.message());
    this.remark = remark;
  }

  public Remark remark() {
    return remark;
  }
}
