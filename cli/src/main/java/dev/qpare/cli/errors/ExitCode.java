package dev.qpare.cli.errors;

/** What the process returns. */
public final class ExitCode {
  public static final int DONE = 0;
  static final int BAD_INPUT = 1;
  public static final int DIFFERENT = 1;
  static final int USAGE = 2;
  public static final int UNDECIDED = 3;
  public static final int INTERNAL = 70;

  private ExitCode() {}
}
