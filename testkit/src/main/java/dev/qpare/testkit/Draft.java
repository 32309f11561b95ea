package dev.qpare.testkit;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A statement of a random program, in a form that can be mutated. One with a body is its head, the
 * body, and its tail.
 *
 * @param twin another head that would be valid in this place
 */
record Draft(Draft.Role role, String head, String twin, List<Draft> body, String tail) {
  enum Role {
    /** A gate that names no variable, and so can move. */
    GATE,
    /** Anything else that the program could do without. */
    EVENT,
    /** A declaration, or what makes a loop end or a subroutine return. */
    NEEDED
  }

  static Draft line(Role role, String text, String twin) {
    return new Draft(role, text, twin, List.of(), "");
  }

  static String text(List<Draft> statements) {
    return statements.stream()
        .map(one -> one.head + "\n" + (one.holdsBody() ? text(one.body) + one.tail + "\n" : ""))
        .collect(Collectors.joining());
  }

  boolean holdsBody() {
    return !tail.isEmpty();
  }

  Draft asTwin() {
    return new Draft(role, twin, twin, body, tail);
  }
}
