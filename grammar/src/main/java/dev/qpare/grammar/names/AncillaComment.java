package dev.qpare.grammar.names;

import dev.qpare.ir.Ancillas;
import dev.qpare.ir.Circuit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The comment at the head of a file that names its added ancillas. It lets passes assume a state,
 * so it is worded as nobody would by chance.
 */
public final class AncillaComment {
  private static final String OPENING = " qpare: added ancillas ";
  private static final String CLOSING = ", which start and end in |0>";

  private AncillaComment() {}

  /** Returns the line, which is empty for a circuit without ancillas. */
  public static String of(Circuit circuit, String marker) {
    Ancillas added = circuit.ancillas();
    return added.count() == 0
        ? ""
        : marker + OPENING + added.first() + " to " + (added.end() - 1) + CLOSING + "\n";
  }

  /** Marks the ancillas of a file's circuit. A comment that does not fit it is only a comment. */
  public static Circuit read(String text, String marker, Circuit circuit) {
    int at = 0;
    while (!text.startsWith(marker + OPENING, at)) {
      boolean head =
          text.startsWith(marker, at)
              || text.startsWith("OPENQASM", at)
              || text.startsWith("include", at);
      at = text.indexOf('\n', at) + 1;
      if (!head || at == 0) {
        return circuit;
      }
    }
    Matcher range =
        Pattern.compile("(\\d{1,9}) to (\\d{1,9})" + Pattern.quote(CLOSING))
            .matcher(text)
            .region(at + marker.length() + OPENING.length(), text.length());
    if (!range.lookingAt()) {
      return circuit;
    }
    int first = Integer.parseInt(range.group(1));
    int end = Integer.parseInt(range.group(2)) + 1;
    boolean fits = circuit.isPlaced() ? end <= circuit.qubitCount() : end == circuit.qubitCount();
    return fits && first < end ? circuit.withAncillas(new Ancillas(first, end - first)) : circuit;
  }
}
