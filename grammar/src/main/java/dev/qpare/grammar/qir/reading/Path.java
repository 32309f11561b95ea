package dev.qpare.grammar.qir.reading;

import java.util.LinkedHashMap;
import java.util.Map;

/** One way through a program, as far as it has been followed. */
final class Path {
  /** Where its next statement goes. */
  Code code;

  /** The block that it enters next. */
  int target;

  /** The values that may differ between paths. */
  final Map<Datum.Place, Datum> memory;

  Path(Code code, Map<Datum.Place, Datum> memory) {
    this.code = code;
    this.memory = new LinkedHashMap<>(memory);
  }

  Datum get(Datum.Place place) {
    return memory.getOrDefault(place, Datum.Unknown.UNDEFINED);
  }
}
