package dev.qpare.testkit;

/** A classical value. Floats and angles are in {@code real}, and all others in {@code whole}. */
record Value(Type type, long whole, double real) {
  private static final double TURN = 2 * Math.PI;

  static Value of(boolean truth) {
    return new Value(Type.BOOL, truth ? 1 : 0, 0);
  }

  static Value of(long whole) {
    return new Value(Type.INT, whole, 0);
  }

  static Value of(double real) {
    return new Value(Type.FLOAT, 0, real);
  }

  double number() {
    return type.isReal() ? real : (double) whole;
  }

  long integer() {
    if (type.isReal()) {
      throw new IllegalArgumentException(real + " is not an integer");
    }
    return whole;
  }

  boolean isTrue() {
    return number() != 0;
  }

  /** Converts as a cast does: floats are cut towards zero, and integers wrap. */
  Value as(Type target) {
    long bits = type.isReal() ? (long) real : whole;
    int spare = Math.max(0, Long.SIZE - target.width());
    return switch (target.kind()) {
      case BOOL -> of(isTrue());
      case INT -> new Value(target, (bits << spare) >> spare, 0);
      case BIT, UINT -> new Value(target, (bits << spare) >>> spare, 0);
      case FLOAT -> new Value(target, 0, spare > 0 ? (double) (float) number() : number());
      case ANGLE -> {
        double step = Math.scalb(TURN, -target.width());
        double radians = spare > 0 ? Math.rint(number() / step) * step : number();
        yield new Value(target, 0, radians - TURN * Math.floor(radians / TURN));
      }
    };
  }
}
