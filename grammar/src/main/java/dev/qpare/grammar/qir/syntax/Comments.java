package dev.qpare.grammar.qir.syntax;

import dev.qpare.grammar.antlr.QasmLexer;
import dev.qpare.grammar.names.AncillaComment;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Register;
import dev.qpare.ir.evaluation.LocalNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.CharStreams;
import org.jspecify.annotations.Nullable;

/** The comments at the head of a module that say what QIR cannot: a layout, and the bits' names. */
public final class Comments {
  private static final String BITS = "; bits ";
  private static final String SCALAR = "scalar";

  private Comments() {}

  /** Returns the comments for a circuit. */
  public static String of(Circuit circuit, boolean namesBits) {
    StringBuilder text = new StringBuilder(AncillaComment.of(circuit, ";"));
    circuit
        .layout()
        .ifPresent(
            layout ->
                text.append(line("; i", layout.initialWires()))
                    .append(line("; o", layout.finalWires())));
    if (namesBits && !circuit.bitRegisters().isEmpty()) {
      StringJoiner names = new StringJoiner(" ", BITS, "\n");
      for (Register bits : circuit.bitRegisters()) {
        names.add(Escapes.plain(bits.name())).add(bits.scalar() ? SCALAR : "" + bits.size());
      }
      text.append(names);
    }
    return text.toString();
  }

  private static String line(String opening, int[] wires) {
    return IntStream.of(wires)
        .mapToObj(wire -> " " + wire)
        .collect(Collectors.joining("", opening, "\n"));
  }

  private static List<String> words(String text, String opening) {
    List<String> found =
        text.lines()
            .takeWhile(line -> line.isBlank() || line.startsWith(";"))
            .filter(line -> line.startsWith(opening))
            .toList();
    return found.size() == 1
        ? List.of(found.get(0).substring(opening.length()).trim().split(" +", -1))
        : List.of();
  }

  /** Returns the layout, if both comments are permutations of so many wires. */
  public static @Nullable Layout layout(String text, int wires) {
    try {
      int[] starts = words(text, "; i ").stream().mapToInt(Integer::parseInt).toArray();
      int[] ends = words(text, "; o ").stream().mapToInt(Integer::parseInt).toArray();
      return starts.length == wires && wires > 0 ? Layout.of(starts, ends) : null;
    } catch (IllegalArgumentException prose) {
      return null;
    }
  }

  private static boolean isIdentifier(String word) {
    return !Set.of("pi", "tau", "euler").contains(word)
        && new QasmLexer(CharStreams.fromString(word)).nextToken().getType()
            == QasmLexer.Identifier;
  }

  /**
   * Returns registers for so many results: those that a comment names, and {@code r} for the rest.
   */
  public static List<Register> bits(String text, int results) {
    List<String> words = words(text, BITS);
    List<Register> registers = new ArrayList<>();
    Set<String> names = new HashSet<>(Set.of("q"));
    long left = results;
    for (int i = 0; i + 1 < words.size() && left >= 0; i += 2) {
      String name = words.get(i);
      boolean scalar = words.get(i + 1).equals(SCALAR);
      if (name.matches("(?!v\\d+$)[A-Za-z_]\\w*")
          && isIdentifier(name)
          && names.add(name)
          && (scalar || words.get(i + 1).matches("[1-9]\\d{0,8}"))) {
        registers.add(new Register(name, scalar ? 1 : Integer.parseInt(words.get(i + 1)), scalar));
        left -= registers.get(registers.size() - 1).size();
      } else {
        left = -1;
      }
    }
    if (left < 0) {
      return bits("", results);
    } else if (left > 0) {
      registers.add(Register.of(LocalNames.free("r", names::contains), (int) left));
    }
    return registers;
  }
}
