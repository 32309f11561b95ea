package dev.qpare.grammar.qasm;

import java.util.Set;
import java.util.TreeSet;

/** Suggests a known name for a mistyped one. */
final class Spelling {
  private Spelling() {}

  /** Returns a clause that names the closest candidate one edit away, or nothing. */
  static String hint(String name, Set<String> candidates) {
    String best = "";
    int bestPrefix = -1;
    for (String candidate : new TreeSet<>(candidates)) {
      int shorter = Math.min(name.length(), candidate.length());
      int prefix = 0;
      while (prefix < shorter && name.charAt(prefix) == candidate.charAt(prefix)) {
        prefix++;
      }
      int rest = Math.max(0, Math.max(name.length(), candidate.length()) - prefix - 1);
      boolean near =
          prefix + rest <= shorter && name.endsWith(candidate.substring(candidate.length() - rest));
      if (name.equalsIgnoreCase(candidate)) {
        best = candidate;
        break;
      }
      if (near && prefix > bestPrefix) {
        best = candidate;
        bestPrefix = prefix;
      }
    }
    return best.isEmpty() ? "" : "; did you mean '" + best + "'?";
  }
}
