package dev.qpare.passes.algebra;

/**
 * Bit positions for hot loops. Short runs use only the JVM's quick compiler, for which the JDK's
 * methods are calls with several branches.
 */
public final class Bits {
  // A de Bruijn sequence: each shift of it has other top bits.
  private static final long SEQUENCE = 0x03F79D71B4CB0A89L;
  private static final byte[] SHIFTS = new byte[Long.SIZE];

  static {
    for (int shift = 0; shift < Long.SIZE; shift++) {
      SHIFTS[(int) ((SEQUENCE << shift) >>> 58)] = (byte) shift;
    }
  }

  private Bits() {}

  /** Returns the position of the lowest bit of a set that is not empty. */
  public static int lowest(long set) {
    return SHIFTS[(int) (((set & -set) * SEQUENCE) >>> 58)];
  }

  /** Returns the position of the highest bit of a positive number. */
  public static int highest(int set) {
    return (int) (Double.doubleToRawLongBits(set) >> 52) - 1023;
  }

  /** Returns whether a set has two bits or more. */
  public static boolean several(int set) {
    return (set & (set - 1)) != 0;
  }
}
