package dev.qpare.grammar.qasm;

import dev.qpare.ir.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the {@code // i} and {@code // o} comments in which a routed file states its layout. */
final class LayoutComments {
  private LayoutComments() {}

  /**
   * Returns the layout, if the file's head has each comment once and both are permutations of the
   * same wires. Anything else is an ordinary comment.
   */
  static @Nullable Layout read(Source source) {
    String text = source.text();
    List<int[]> starts = new ArrayList<>();
    List<int[]> ends = new ArrayList<>();
    for (int at = 0; at < text.length(); at = source.endOfLine(at) + 1) {
      if (!isHead(text, at)) {
        break;
      }
      if (text.startsWith("// i ", at) || text.startsWith("// o ", at)) {
        int[] wires = numbers(text.substring(at + "// i ".length(), source.endOfLine(at)));
        if (wires != null) {
          (text.startsWith("// i", at) ? starts : ends).add(wires);
        }
      }
    }
    try {
      return starts.size() == 1 && ends.size() == 1 ? Layout.of(starts.get(0), ends.get(0)) : null;
    } catch (IllegalArgumentException notPermutations) {
      return null;
    }
  }

  private static boolean isHead(String text, int line) {
    return text.startsWith("//", line)
        || text.startsWith("\n", line)
        || text.startsWith("OPENQASM", line)
        || text.startsWith("include", line);
  }

  private static int @Nullable [] numbers(String list) {
    try {
      return Arrays.stream(list.trim().split(" +")).mapToInt(Integer::parseInt).toArray();
    } catch (NumberFormatException prose) {
      return null;
    }
  }
}
