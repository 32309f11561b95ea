package dev.qpare.ir;

/** A circuit that cannot be handled as asked, through no fault of the library. */
public final class CircuitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int column;

  /** Reports a cause, at the operation that shows it. */
  public CircuitException(String message, Position position) {
    super(message);
    line = position.line();
    column = position.column();
  }

  /** Reports a cause that belongs to no one operation. */
  public CircuitException(String message) {
    this(message, new Position(0, 0));
  }

  /** Returns where the operation stood in the source. */
  public Position position() {
    return new Position(line, column);
  }
}
