package dev.qpare.testkit;

import dev.qpare.testkit.Syntax.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the interpreter runs.
 *
 * @param starts the wire on which each qubit starts; those past the list's end stay in place
 * @param ends likewise, where each ends
 */
record Program(
    List<Statement> statements,
    int width,
    Map<String, Type> inputs,
    List<Integer> starts,
    List<Integer> ends) {

  /** Where a branch has come to, with the qubits back in their order. */
  record Ending(String result, double probability, State state, boolean collapsed) {}

  static Program of(String text) {
    int physical =
        Tokens.split(text).stream()
            .filter(token -> token.startsWith("$"))
            .mapToInt(token -> Integer.parseInt(token.substring(1)) + 1)
            .reduce(0, Math::max);
    return of(new Parser(text, false).file(), physical, layout("i", text), layout("o", text));
  }

  static Program of(
      List<Statement> statements, int leastWidth, List<Integer> starts, List<Integer> ends) {
    Machine survey =
        new Machine(new Branch(new State(0), new ArrayDeque<>()), new Trial(0, Map.of(), 0));
    survey.run(statements.stream().filter(Program::shapesTheProgram).toList());
    int width = Math.max(Math.max(leastWidth, survey.declaredQubits), starts.size());
    return new Program(statements, width, survey.inputs, starts, ends);
  }

  private static boolean shapesTheProgram(Statement statement) {
    return statement instanceof Syntax.Declare declaration
        && (List.of("const", "input").contains(declaration.qualifier())
            || declaration.type().keyword().equals("qubit"));
  }

  private static List<Integer> layout(String letter, String text) {
    Matcher comment = Pattern.compile("(?m)^// " + letter + " ([\\d ]+)$").matcher(text);
    return comment.find()
        ? Arrays.stream(comment.group(1).strip().split(" +", -1)).map(Integer::valueOf).toList()
        : List.of();
  }

  static List<Integer> firstWires(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  static int[] places(List<Integer> layout, int width) {
    return IntStream.range(0, width).map(q -> q < layout.size() ? layout.get(q) : q).toArray();
  }

  /** Follows every outcome. The state may be wider than the program. */
  List<Ending> run(State start, Trial trial) {
    int[] last = places(ends, start.qubits());
    int[] back = new int[last.length];
    IntStream.range(0, last.length).forEach(qubit -> back[last[qubit]] = qubit);
    Deque<Branch> waiting = new ArrayDeque<>();
    waiting.push(new Branch(start.moved(places(starts, start.qubits())), waiting));
    List<Ending> endings = new ArrayList<>();
    while (!waiting.isEmpty()) {
      Branch branch = waiting.pop();
      String result = new Machine(branch, trial).run(statements);
      if (!branch.isNegligible()) {
        endings.add(
            new Ending(
                result, branch.probability, branch.state.moved(back), branch.hasCollapsed()));
      }
    }
    return endings;
  }
}
