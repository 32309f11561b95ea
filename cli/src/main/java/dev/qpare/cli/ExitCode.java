package dev.qpare.cli;

/** What the process returns. */
final class ExitCode {
  static final int DONE = 0;
  static final int BAD_INPUT = 1;
  static final int DIFFERENT = 1;
  static final int USAGE = 2;
  static final int UNDECIDED = 3;
  static final int INTERNAL = 70;

  private ExitCode() {}
}
