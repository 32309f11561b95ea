package dev.qpare.pass;

import java.util.List;
import java.util.Map;

/** The service through which passes, built-in ones too, become known by name. */
public interface PassProvider {
  /** Returns the passes on offer. */
  List<PassFactory> factories();

  /**
   * Returns pipeline text by name. A name is used as a pass is, and its text may use the passes and
   * names of any provider.
   */
  default Map<String, String> namedPipelines() {
    return Map.of();
  }

  /** Returns the cost functions, placers, decompositions and native gates on offer. */
  default List<Extension> extensions() {
    return List.of();
  }
}
