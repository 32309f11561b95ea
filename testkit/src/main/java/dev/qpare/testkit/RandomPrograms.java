package dev.qpare.testkit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * Seeded OpenQASM 3 programs that the {@link Interpreter} can run, and their mutants. They have 2
 * to 4 qubits, and end within two rounds of each {@code while}.
 */
public final class RandomPrograms {
  /** What the statements of a program are drawn from. */
  public enum Features {
    /** Gates, modifiers, measurement, reset, barriers, branches and loops. */
    DYNAMIC,
    /** Those, and subroutines, run-time angles and indices, {@code break} and {@code end}. */
    ALL
  }

  private static final List<String> ONE_QUBIT =
      List.of(
          "x",
          "x",
          "h",
          "h",
          "t",
          "t",
          "tdg",
          "s",
          "z",
          "y",
          "sx",
          "rz(0.3)",
          "ry(1.1)",
          "p(theta)",
          "inv @ t",
          "pow(2) @ s",
          "pow(0.5) @ x",
          "turn");
  private static final List<String> TWO_QUBIT =
      List.of("cx", "cx", "cx", "cx", "cz", "swap", "cp(pi/4)", "ctrl @ s", "negctrl @ x", "pair");
  // Each line of the head has two forms, so that a mutant can change it.
  private static final List<List<String>> DECLARATIONS =
      List.of(
          List.of("const int n = 1;", "const int n = 2;"),
          List.of("const float w = 0.5;", "const float w = 0.75;"),
          List.of("const angle a = pi/2;", "const angle a = pi;"),
          List.of("gate turn r { rz(w) r; }", "gate turn r { rx(w) r; }"),
          List.of("gate pair r, u { cx r, u; t u; }", "gate pair r, u { cx r, u; tdg u; }"),
          List.of("gate lean(v) r { rx(v) r; }", "gate lean(v) r { ry(v) r; }"));
  private static final int MOST_COLLAPSES = 6;

  /** A statement; one with a body is its head, the body in braces, and its tail. */
  private record Node(String head, List<Node> body, String tail, boolean gate) {
    static Node of(String text, boolean gate) {
      return new Node(text, List.of(), "", gate);
    }

    boolean holdsBody() {
      return head.endsWith("{");
    }

    String text() {
      return holdsBody() ? head + "\n" + join(body) + tail : head;
    }
  }

  private final SplittableRandom random;
  private final Features features;
  private final int qubits;
  private final int[] forms = new int[DECLARATIONS.size()];
  private final List<List<Node>> bodies = new ArrayList<>();
  private final List<Node> definitions = new ArrayList<>();
  private final List<Node> main;
  private int collapses;
  private int loops;

  private RandomPrograms(long seed, Features features) {
    random = new SplittableRandom(seed);
    this.features = features;
    qubits = 2 + random.nextInt(3);
    // Plain programs are as likely to hide a fault as rich ones, so the richness varies.
    int kinds = features == Features.ALL && random.nextBoolean() ? 19 : 3 + random.nextInt(10);
    if (kinds > 12) {
      definitions.add(define("def step(qubit[2] q) {", "}"));
      definitions.add(define("def probe(qubit[2] q) -> bit {", "return measure q[1];\n}"));
    }
    main = statements(3 + random.nextInt(10), qubits, kinds, 0);
    for (int q = random.nextInt(3) == 0 ? 0 : qubits; q < qubits; q++) {
      main.add(0, Node.of(random.nextInt(3) == 0 ? "h q[" + q + "];" : "x q[" + q + "];", true));
      main.add(0, Node.of("reset q[" + q + "];", false));
    }
    for (int q = random.nextInt(3) == 0 ? 0 : qubits; q < Math.min(qubits, 2); q++) {
      main.add(Node.of("c[" + q + "] = measure q[" + q + "];", false));
    }
  }

  /** Returns a program's text. */
  public static String program(long seed, Features features) {
    return new RandomPrograms(seed, features).text();
  }

  /**
   * Returns that program with one small change: a gate has crossed a statement, gone into a body or
   * gone away, or a declaration differs. The meaning may or may not be the same.
   */
  public static String mutant(long seed, Features features) {
    RandomPrograms program = new RandomPrograms(seed, features);
    program.mutate();
    return program.text();
  }

  /** Returns qubits of that program to assume zero: none for half of the seeds. */
  public static BitSet zeroQubits(long seed) {
    int qubits = new RandomPrograms(seed, Features.DYNAMIC).qubits;
    SplittableRandom random = new SplittableRandom(~seed);
    return BitSet.valueOf(new long[] {random.nextInt(2) * random.nextLong(1, 1L << qubits)});
  }

  private String text() {
    StringBuilder text = new StringBuilder("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
    text.append("input bool b;\ninput float theta;\n");
    for (int i = 0; i < forms.length; i++) {
      text.append(DECLARATIONS.get(i).get(forms[i])).append('\n');
    }
    return text + join(definitions) + "qubit[" + qubits + "] q;\nbit[2] c;\n" + join(main);
  }

  private static String join(List<Node> nodes) {
    return nodes.stream().map(node -> node.text() + "\n").collect(Collectors.joining());
  }

  private Node define(String head, String tail) {
    List<Node> body = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      body.add(Node.of(gate(2).head().replace("theta", "0.7"), true));
    }
    bodies.add(body);
    return new Node(head, body, tail, false);
  }

  private List<Node> statements(int count, int width, int kinds, int depth) {
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      nodes.add(random.nextInt(5) < 3 ? gate(width) : event(random.nextInt(kinds), kinds, depth));
    }
    bodies.add(nodes);
    return nodes;
  }

  private Node gate(int width) {
    int first = random.nextInt(width);
    int second = (first + 1 + random.nextInt(width - 1)) % width;
    String pair = " q[" + first + "], q[" + second + "]";
    int kind = random.nextInt(20);
    if (kind == 0 && width > 2 && first < 3 && second < 3) {
      return Node.of("ccx" + pair + ", q[" + (3 - first - second) + "];", true);
    }
    return Node.of(
        kind < 7 ? pick(TWO_QUBIT) + pair + ";" : pick(ONE_QUBIT) + " q[" + first + "];", true);
  }

  private Node event(int kind, int kinds, int depth) {
    String qubit = " q[" + random.nextInt(qubits) + "]";
    String bit = "c[" + random.nextInt(2) + "]";
    String condition = pick(List.of(bit, bit, "!" + bit, "c == 1", "b", "c[0] && b"));
    boolean collapsing = kind < 3 || kind == 13;
    boolean nesting = kind >= 3 && kind <= 9;
    collapses += collapsing ? 1 << (2 * depth) : 0;
    if ((collapsing && collapses > MOST_COLLAPSES) || (nesting && depth > 1)) {
      return gate(qubits);
    }
    List<Node> body =
        nesting ? statements(1 + random.nextInt(3), qubits, kinds, depth + 1) : List.of();
    String counter = "k" + loops++;
    return switch (kind) {
      case 0, 1 -> Node.of(bit + " = measure" + qubit + ";", false);
      case 2 -> Node.of("reset" + qubit + ";", false);
      case 3, 4 -> new Node("if (" + condition + ") {", body, "}", false);
      case 5 ->
          new Node(
              "if (" + condition + ") {", body, "} else { " + gate(qubits).head() + " }", false);
      case 6 -> new Node("for int " + counter + " in [0:n] {", body, "}", false);
      case 7, 8 ->
          new Node(
              "int " + counter + " = 0;\nwhile (" + counter + " < 2 && " + condition + ") {",
              body,
              (kinds > 12 && kind == 8 ? "if (" + bit + ") { break; }\n" : "")
                  + counter
                  + " += 1;\n}",
              false);
      case 9 -> new Node("switch (int(c)) {\ncase 0, 2 {", body, "}\n}", false);
      case 10 -> Node.of("barrier" + qubit + ";", false);
      case 11 -> Node.of(depth > 0 ? "gphase(pi/2);" : "x" + qubit + ";", true);
      case 12 -> Node.of(qubits == 2 ? "step(q);" : "lean(a)" + qubit + ";", false);
      case 13 -> Node.of(qubits == 2 ? bit + " = probe(q);" : "measure" + qubit + ";", false);
      case 14 -> Node.of("rx(a)" + qubit + ";", false);
      case 15 -> Node.of("lean(w + int(" + bit + "))" + qubit + ";", false);
      case 16 -> Node.of("for int " + counter + " in [0:1] { t q[" + counter + "]; }", false);
      case 17 -> Node.of("if (" + condition + ") { end; }", false);
      default -> Node.of(bit + " = !" + bit + ";", false);
    };
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void mutate() {
    int kind = random.nextInt(10);
    List<Node> body = random.nextBoolean() ? main : bodies.get(random.nextInt(bodies.size()));
    if (kind < 2) {
      forms[random.nextInt(features == Features.ALL ? forms.length : 2)] ^= 1;
      return;
    }
    for (int tries = kind < 8 ? 0 : 50; tries < 50 && body.size() > 1; tries++) {
      int at = random.nextInt(body.size());
      int next = at + (random.nextBoolean() ? 1 : -1);
      if (next >= 0 && next < body.size() && body.get(at).gate() && !body.get(next).gate()) {
        Node event = body.get(next);
        Node gate = body.remove(at);
        if (kind == 7 && event.holdsBody()) {
          event.body().add(gate);
        } else {
          body.add(next, gate);
        }
        return;
      }
    }
    int at = random.nextInt(body.size());
    if (body.get(at).gate() || random.nextBoolean()) {
      body.remove(at);
    } else {
      body.add(at, Node.of(pick(List.of("t", "x", "z")) + " q[0];", true));
    }
  }
}
