package dev.qpare.passes;

import java.util.LinkedHashMap;
import java.util.Map;

/** The levels, and the other pipelines that have a name. */
public final class NamedPipelines {
  private NamedPipelines() {}

  /** Returns each name's text. */
  public static Map<String, String> all() {
    Map<String, String> named = new LinkedHashMap<>();
    named.put("O0", "");
    named.put("O1", "if-better(lower,cancel,phase-fold,cancel,clean-up)");
    named.put("O2", "O1");
    named.put("O3", "O1");
    return named;
  }
}
