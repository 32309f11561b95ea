package dev.qpare.testkit;

import dev.qpare.testkit.Outline.Binder;
import dev.qpare.testkit.Outline.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes one of the {@link RandomPrograms} in another way that means the same. It keeps the names
 * by which programs are matched: those of inputs, outputs, qubits and global bits.
 */
public final class Respelling {
  /** What may change. */
  public enum Change {
    /** A statement reaches a register through an alias, often in another order. */
    ALIASES,
    /** Names hide others, constants or gates, or contain keywords. */
    NAMES,
    /** Expressions get brackets. */
    BRACKETS,
    /** Statements get annotations. */
    ANNOTATIONS,
    /** Comments and line breaks come between tokens, and spaces go. */
    SPACING
  }

  private static final List<String> LIKE_KEYWORDS =
      List.of(
          ("measurements remeasure measure_ endless _end breaker break_ continued returned resets"
                  + " iffy input_ qubits gate_ defcal_ pi2 inv_ ctrl_ for_ bits boxed θ é_end")
              .split(" ", -1));
  private static final List<String> BUILT_IN =
      List.of("pi", "pi", "pi", "tau", "h", "x", "t", "tdg", "s", "z", "p", "rz", "cx", "swap");
  private static final Set<String> JUMPS = Set.of("break", "continue", "return", "end");
  private static final List<String> FILLERS =
      List.of(
          "\n",
          "\t",
          "\r\n",
          "/**/",
          "/* end; */",
          "/* ( q[0] { */",
          "/* measure\n\" */",
          " // break; */ )\n",
          " // return c = f(q);\n");

  /** Tokens before this one are the version and the include, where no comment may stand. */
  private static final int HEADER = 6;

  private final Dice dice;
  private List<String> tokens;

  private Respelling(String text, long seed) {
    dice = new Dice(seed);
    tokens = Tokens.split(text);
  }

  /** Returns the program with changes of these kinds. */
  public static String of(String program, long seed, Set<Change> changes) {
    Respelling respelling = new Respelling(program, seed);
    for (int i = 0; i < 3 && changes.contains(Change.ALIASES); i++) {
      respelling.addAlias("alias" + i);
    }
    if (changes.contains(Change.NAMES)) {
      respelling.rename();
    }
    if (changes.contains(Change.BRACKETS)) {
      respelling.addBrackets();
    }
    if (changes.contains(Change.ANNOTATIONS)) {
      respelling.annotate();
    }
    return respelling.text(changes.contains(Change.SPACING));
  }

  private Outline outline() {
    Parser parser = new Parser(text(false), false);
    parser.file();
    return parser.outline;
  }

  private static Span scopeAround(int position, Outline outline) {
    return outline.scopes.stream()
        .filter(scope -> scope.holds(position))
        .min(Comparator.comparingInt(scope -> scope.end() - scope.start()))
        .orElseThrow();
  }

  private List<Integer> occurrences(String name, int start, int end) {
    return IntStream.range(start, end).filter(i -> tokens.get(i).equals(name)).boxed().toList();
  }

  /** Returns the size with which a register of qubits or of changing bits is declared, or 0. */
  private int registerSize(Binder binder) {
    int at = binder.name();
    boolean register =
        tokens.get(at - 1).equals("]")
            && List.of("qubit", "bit").contains(tokens.get(at - 4))
            && !tokens.get(at - 5).equals("const");
    return register ? Integer.parseInt(tokens.get(at - 2)) : 0;
  }

  private void addAlias(String alias) {
    Outline outline = outline();
    List<Span> statements = dice.shuffled(outline.statements);
    if (dice.oneIn(2)) {
      // Only in an inner scope can the alias hide a name, so those go first.
      statements.sort(Comparator.comparing(one -> scopeAround(one.start(), outline).start() == 0));
    }
    for (Span statement : statements) {
      for (Binder binder : dice.shuffled(outline.binders)) {
        String name = tokens.get(binder.name());
        List<Integer> uses = occurrences(name, statement.start(), statement.end());
        if (registerSize(binder) > 0 && binder.name() < statement.start() && !uses.isEmpty()) {
          List<Integer> order = Program.firstWires(registerSize(binder));
          boolean fixed = uses.stream().allMatch(this::hasLiteralIndex);
          order = fixed ? dice.shuffled(order) : order;
          for (int use : uses) {
            tokens.set(use, alias);
            if (fixed) {
              tokens.set(use + 2, "" + order.indexOf(Integer.valueOf(tokens.get(use + 2))));
            }
          }
          String let = "let " + alias + " = " + selection(name, order) + ";";
          tokens.addAll(statement.start(), Tokens.split(let));
          return;
        }
      }
    }
  }

  private boolean hasLiteralIndex(int use) {
    return tokens.get(use + 1).equals("[")
        && tokens.get(use + 2).matches("\\d")
        && tokens.get(use + 3).equals("]");
  }

  private String selection(String name, List<Integer> order) {
    int last = order.size() - 1;
    List<Integer> reversed = new ArrayList<>(order);
    Collections.reverse(reversed);
    if (order.equals(Program.firstWires(order.size()))) {
      return name + dice.pick("", "[0:" + last + "]", "[0:-1]");
    } else if (reversed.equals(Program.firstWires(order.size())) && dice.oneIn(2)) {
      return name + "[" + last + ":-1:0]";
    }
    return dice.oneIn(2)
        ? order.stream().map(String::valueOf).collect(Collectors.joining(", ", name + "[{", "}]"))
        : order.stream().map(i -> name + "[" + i + ":" + i + "]").collect(Collectors.joining("++"));
  }

  /** A name may be taken wherever the text does not use it while the new owner can be seen. */
  private void rename() {
    Outline outline = outline();
    Map<Binder, List<Integer>> uses = new HashMap<>();
    outline.binders.forEach(
        binder -> uses.put(binder, occurrences(tokens.get(binder.name()), 0, tokens.size())));
    for (Binder binder : dice.shuffled(outline.binders)) {
      Span scope = binder.isParameter() ? binder.statement() : scopeAround(binder.name(), outline);
      boolean global = scope.start() == 0;
      if (dice.oneIn(3) || (global && isMatchedByName(binder))) {
        continue;
      }
      String other = tokens.get(dice.pick(outline.binders).name());
      String name =
          global || dice.oneIn(4)
              ? dice.pick(LIKE_KEYWORDS)
              : dice.oneIn(2) ? dice.pick(BUILT_IN) : other;
      // An alias may hide the very register that it is made of.
      boolean alias = tokens.get(binder.statement().start()).equals("let");
      name = alias && !global && dice.oneIn(2) ? tokens.get(binder.name() + 2) : name;
      int from = global ? 0 : alias ? binder.statement().end() : binder.statement().start();
      if (occurrences(name, from, scope.end()).isEmpty()
          && !isDeclaredBeside(name, scope, outline)) {
        for (int use : uses.getOrDefault(binder, List.of())) {
          tokens.set(use, name);
        }
      }
    }
  }

  private boolean isMatchedByName(Binder binder) {
    String first = tokens.get(binder.statement().start());
    return List.of("input", "output", "qubit", "bit").contains(first);
  }

  /** Parameters and loop variables count as declared in their body. */
  private boolean isDeclaredBeside(String name, Span scope, Outline outline) {
    return outline.binders.stream()
        .filter(binder -> tokens.get(binder.name()).equals(name))
        .anyMatch(
            binder ->
                binder.isParameter()
                    ? binder.statement().end() == scope.end() + 1
                    : scopeAround(binder.name(), outline).equals(scope));
  }

  private void addBrackets() {
    Outline outline = outline();
    List<Span> aliases =
        outline.statements.stream().filter(one -> tokens.get(one.start()).equals("let")).toList();
    for (Span span : outline.expressions) {
      // Brackets around an aliased register are rare, since a refusal would hide other faults.
      boolean inAlias = aliases.stream().anyMatch(alias -> alias.holds(span.start()));
      if (dice.oneIn(inAlias ? 60 : 6)) {
        tokens.set(span.start(), "(" + tokens.get(span.start()));
        tokens.set(span.end() - 1, tokens.get(span.end() - 1) + ")");
      }
    }
    tokens = Tokens.split(text(false));
  }

  private void annotate() {
    List<Span> statements = new ArrayList<>(outline().statements);
    statements.sort(Comparator.comparingInt(statement -> -statement.start()));
    for (Span statement : statements) {
      boolean head =
          statement.start() < HEADER
              || List.of("qubit", "bit", "def", "output", "input")
                  .contains(tokens.get(statement.start()));
      boolean jumps =
          !Collections.disjoint(tokens.subList(statement.start(), statement.end()), JUMPS);
      if (!head && dice.oneIn(jumps ? 3 : 10)) {
        tokens.add(statement.start(), dice.pick("@unlikely", "@note end; measure q[0]", "@a.b {"));
      }
    }
  }

  private String text(boolean noisy) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      String next = i + 1 < tokens.size() ? tokens.get(i + 1) : "";
      text.append(token);
      if (Tokens.isLine(token) || Tokens.isLine(next)) {
        text.append('\n');
      } else if (noisy && i >= HEADER - 1 && dice.oneIn(Tokens.isWord(token) ? 2 : 8)) {
        text.append(token.equals("/") ? " " : "").append(dice.pick(FILLERS));
      } else if (token.equals(";") || token.equals("{") || token.equals("}")) {
        text.append('\n');
      } else if (!(noisy && dice.oneIn(2) && (isBracket(token) || isBracket(next)))) {
        text.append(' ');
      }
    }
    return text.toString();
  }

  private static boolean isBracket(String token) {
    return token.length() == 1 && "()[],".contains(token);
  }
}
