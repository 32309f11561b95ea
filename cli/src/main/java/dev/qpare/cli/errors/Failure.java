package dev.qpare.cli.errors;

import dev.qpare.grammar.SourceException;
import dev.qpare.ir.CircuitException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** An error whose message is ready for the user. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int exitCode;

  public Failure(int exitCode, String message) {
    super(message);
    this.exitCode = exitCode;
  }

  public static Failure usage(String cause) {
    return new Failure(ExitCode.USAGE, "qpare: error: " + cause);
  }

  public static Failure in(String place, String cause) {
    return new Failure(ExitCode.BAD_INPUT, place + ": error: " + cause);
  }

  public static Failure in(String file, CircuitException e) {
    int line = e.position().line();
    return in(
        line > 0 ? file + ":" + line + ":" + e.position().column() : file,
        String.valueOf(e.getMessage()));
  }

  public static Failure cannot(String verb, String file, IOException e) {
    String cause =
        e instanceof NoSuchFileException
            ? "no such file or folder"
            : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return in(file, "cannot " + verb + ": " + cause);
  }

  /** Prints whatever ended a command or one file of a batch, and returns its exit code. */
  public static int report(Throwable thrown, PrintStream err) {
    if (thrown instanceof Failure failure) {
      err.println(failure.getMessage());
      return failure.exitCode;
    }
    if (thrown instanceof SourceException e) {
      err.println(e.diagnostic());
      return ExitCode.BAD_INPUT;
    }
    if (thrown instanceof CircuitException e) {
      return report(in("qpare", e), err);
    }
    if (thrown instanceof InvalidPathException e) {
      return report(usage("bad file name: " + e.getMessage()), err);
    }
    if (thrown instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      err.println(
          "qpare: error: out of memory in a heap of "
              + megabytes
              + " MB; allow more with QPARE_JAVA_OPTS=-Xmx"
              + (4 * megabytes)
              + "m");
      return ExitCode.BAD_INPUT;
    }
    err.println("qpare: internal error; please report it, with the input and this trace:");
    thrown.printStackTrace(err);
    return ExitCode.INTERNAL;
  }
}
