package dev.qpare.pass;

import java.util.List;

/** The service through which passes, built-in ones too, become known by name. */
public interface PassProvider {
  /** Returns the passes on offer. */
  List<PassFactory> factories();
}
