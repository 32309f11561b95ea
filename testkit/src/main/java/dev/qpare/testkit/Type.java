package dev.qpare.testkit;

/** A classical type. Integers, floats and angles without a size have 64 bits. */
record Type(Type.Kind kind, int width) {
  enum Kind {
    BOOL,
    BIT,
    INT,
    UINT,
    FLOAT,
    ANGLE
  }

  static final Type BOOL = new Type(Kind.BOOL, 1);
  static final Type INT = new Type(Kind.INT, Long.SIZE);
  static final Type FLOAT = new Type(Kind.FLOAT, Double.SIZE);

  static Type bits(int width) {
    return new Type(Kind.BIT, width);
  }

  boolean isReal() {
    return kind == Kind.FLOAT || kind == Kind.ANGLE;
  }
}
