package dev.qpare.grammar.lines;

import dev.qpare.grammar.names.AncillaComment;
import dev.qpare.grammar.reading.Bounds;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Register;
import dev.qpare.ir.internal.Habit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the {@code .qc} format, in which all operands of a gate but the last are controls. */
public final class QcReader {
  private static final Pattern LAYOUT =
      Pattern.compile("# layout \\[([\\d, ]*+)] -> \\[([\\d, ]*+)]");

  private static final String MAIN = "main";

  private record Statement(
      QcGate gate, List<String> operands, Words.Place place, List<Integer> columns) {
    Refusal error(int operand, String cause) {
      return new Words.Place(place.file(), place.number(), columns.get(operand), place.line())
          .error(cause);
    }
  }

  private record Subcircuit(List<String> parameters, List<Statement> body) {}

  private final Map<String, Subcircuit> subcircuits = new HashMap<>();
  private final Map<String, Long> sizes = new HashMap<>();
  private final Map<String, Integer> depths = new HashMap<>();
  private final Map<String, QcGate> parsed = new HashMap<>();
  private boolean feynman;
  private final Words words;
  private final Bounds limits;
  private final Map<String, Integer> wires = new LinkedHashMap<>();
  private final List<Declaration> declarations = new ArrayList<>();
  private final BitSet zero = new BitSet();

  private QcReader(String text, String file, Bounds limits) {
    words = new Words(text, file);
    this.limits = limits;
  }

  /** Reads a whole file. */
  public static Circuit read(String text, String file, Bounds limits) {
    QcReader reader = new QcReader(text, file, limits);
    reader.header();
    BlockBuilder body = reader.body();
    List<Register> qubits =
        reader.wires.keySet().stream().map(name -> new Register(name, 1, true)).toList();
    if (reader.feynman) {
      reader.declarations.add(Habit.FEYNMAN.declaration());
    }
    Circuit circuit =
        Circuit.of(Format.QC, qubits, List.of(), body.build())
            .withDeclarations(reader.declarations)
            .withZeroQubits(reader.zero)
            .withLayout(layout(text, qubits.size()));
    return AncillaComment.read(text, "#", circuit);
  }

  /** Reads the first line of a routed file. Anything but a whole layout is only a comment. */
  private static @Nullable Layout layout(String text, int width) {
    Matcher line = LAYOUT.matcher(text);
    try {
      Layout layout =
          line.lookingAt() ? Layout.of(wires(line.group(1)), wires(line.group(2))) : null;
      return layout != null && layout.size() == width ? layout : null;
    } catch (IllegalArgumentException prose) {
      return null;
    }
  }

  private static int[] wires(String list) {
    return Arrays.stream(list.split(", ", -1)).mapToInt(Integer::parseInt).toArray();
  }

  private void header() {
    BitSet inputs = null;
    while (words.nextLine()) {
      String keyword = words.next().toLowerCase(Locale.ROOT);
      switch (keyword) {
        case ".v" -> declareQubits();
        case ".i" -> {
          inputs = inputs == null ? new BitSet() : inputs;
          while (words.hasNext()) {
            String name = words.next();
            Integer wire = wires.get(name);
            if (wire == null || inputs.get(wire)) {
              throw words.error(badQubit(name, wire));
            }
            inputs.set(wire);
          }
        }
        case ".o", ".ol", ".ov", ".c" -> keep(keyword);
        case "begin" -> {
          if (inputs != null) {
            zero.set(0, wires.size());
            zero.andNot(inputs);
          }
          return;
        }
        default -> throw words.error("expected .v, .i, .o or BEGIN");
      }
    }
    throw words.error("the file has no BEGIN");
  }

  private void declareQubits() {
    while (words.hasNext()) {
      String name = words.next();
      if (!name.matches("[^\\s\"#,;]+")) {
        throw words.error("'" + name + "' cannot be the name of a qubit");
      }
      if (wires.putIfAbsent(name, wires.size()) != null) {
        throw words.error("the qubit '" + name + "' is declared twice");
      }
      if (wires.size() > limits.qubits()) {
        throw words.error("more than " + limits.qubits() + " qubits");
      }
    }
  }

  private void keep(String keyword) {
    StringBuilder text = new StringBuilder(keyword);
    while (words.hasNext()) {
      String word = words.next();
      if (keyword.equals(".c") && !word.equals("0")) {
        throw words.error("a qubit that is no input must start in 0; use an X gate");
      }
      text.append(' ').append(word);
    }
    declarations.add(new Declaration(keyword, keyword, text.toString()));
  }

  private BlockBuilder body() {
    subcircuit();
    while (words.hasNext() || words.nextLine()) {
      if (!words.next().equalsIgnoreCase("begin")) {
        throw words.error("nothing but another BEGIN may follow END");
      }
      subcircuit();
    }
    Subcircuit main = subcircuits.get(MAIN);
    if (main == null) {
      throw words.error("the file has no BEGIN without a name");
    }
    size(main, 0);
    BlockBuilder out = new BlockBuilder(wires.size(), main.body().size());
    append(main, Map.of(), out);
    return out;
  }

  /** Reads from after a BEGIN to its END. */
  private void subcircuit() {
    Words.Place place = words.place();
    StringBuilder head = new StringBuilder();
    while (words.hasNext() && !words.atSemicolon()) {
      head.append(' ').append(words.next());
    }
    String text = head.toString().trim();
    if (text.startsWith(")")) {
      throw place.error("expected a subcircuit's name or its parameters");
    }
    List<String> names = List.of(text.split("[ ()]+"));
    String name = text.isEmpty() || text.startsWith("(") ? MAIN : names.get(0);
    List<String> parameters = names.isEmpty() ? names : names.subList(1, names.size());
    if (new HashSet<>(parameters).size() < parameters.size()) {
      throw place.error("a parameter is repeated");
    }
    List<Statement> body = new ArrayList<>();
    if (subcircuits.put(name, new Subcircuit(parameters, body)) != null) {
      throw place.error("the subcircuit '" + name + "' is already defined");
    }
    while (words.hasNext() || words.nextLine()) {
      String word = words.next();
      if (word.equalsIgnoreCase("end")) {
        words.accept(name);
        return;
      }
      body.add(statement(word));
    }
    throw words.error("the file has no END");
  }

  private Statement statement(String word) {
    Words.Place place = words.place();
    QcGate gate = parsed.computeIfAbsent(word, key -> QcGate.parse(key, place));
    List<String> operands = new ArrayList<>(3);
    List<Integer> columns = new ArrayList<>(3);
    // A semicolon ends a statement for Feynman, and only parts operands for others.
    while (words.hasNext() && !(words.atSemicolon() && startsStatement(words.peek()))) {
      operands.add(words.next());
      columns.add(words.column());
    }
    return new Statement(gate, operands, place, columns);
  }

  private boolean startsStatement(String word) {
    return !wires.containsKey(word) || new QcGate(word, null, 1).gate() != null;
  }

  private @Nullable Subcircuit called(Statement statement) {
    QcGate gate = statement.gate();
    return gate.angle() == null ? subcircuits.get(gate.name()) : null;
  }

  /** Counts statements before they are expanded, and so finds a cycle too. */
  private long size(Subcircuit circuit, int depth) {
    long size = 0;
    for (Statement statement : circuit.body()) {
      Subcircuit inner = called(statement);
      String name = statement.gate().name();
      // A size that is known from a shallower call says nothing about this one's nesting.
      if (inner != null && depths.getOrDefault(name, -1) < depth) {
        if (depth >= limits.nesting()) {
          throw statement
              .place()
              .error("subcircuits call each other in a cycle, or more than " + depth + " deep");
        }
        sizes.put(name, size(inner, depth + 1));
        depths.put(name, depth);
      }
      double each = 1.0 + (inner == null ? 0 : sizes.getOrDefault(name, 0L));
      if (each * statement.gate().repeats() > (double) (limits.gates() - size)) {
        throw statement.place().error("more than " + limits.gates() + " gates");
      }
      size += (long) (each * statement.gate().repeats());
    }
    return size;
  }

  private void append(Subcircuit circuit, Map<String, Integer> arguments, BlockBuilder out) {
    for (Statement statement : circuit.body()) {
      Subcircuit inner = called(statement);
      if (inner == null && statement.gate().gate() == null) {
        throw statement.place().error("unknown gate '" + statement.gate().name() + "'");
      }
      int[] operands = operands(statement, arguments);
      for (int round = 0; round < statement.gate().repeats(); round++) {
        if (inner == null) {
          appendGate(statement, operands, out);
        } else {
          append(inner, bound(inner, statement, operands), out);
        }
      }
    }
  }

  private static Map<String, Integer> bound(Subcircuit inner, Statement call, int[] operands) {
    if (operands.length != inner.parameters().size()) {
      throw call.place()
          .error(
              "'"
                  + call.gate().name()
                  + "' takes "
                  + inner.parameters().size()
                  + " qubit(s), not "
                  + operands.length);
    }
    Map<String, Integer> arguments = new HashMap<>();
    for (int i = 0; i < operands.length; i++) {
      arguments.put(inner.parameters().get(i), operands[i]);
    }
    return arguments;
  }

  private void appendGate(Statement statement, int[] operands, BlockBuilder out) {
    Gate gate = Objects.requireNonNull(statement.gate().gate());
    Angle angle = statement.gate().angle();
    int controls = operands.length - gate.qubitCount();
    if (controls < 0 || (controls > 0 && angle != null)) {
      throw statement
          .place()
          .error(controls < 0 ? "the gate needs more qubits" : "a rotation takes one qubit");
    }
    feynman |= angle != null || statement.gate().name().equals("cz");
    Gate controlled = controls <= 2 ? Gate.named("c".repeat(controls) + gate.qasmName()) : null;
    out.at(statement.place().number(), statement.place().column())
        .append(
            controlled != null
                ? controlled
                : new GateCall(
                    gate.qasmName(),
                    List.of(new Modifier.Control(controls, false)),
                    gate.alone(List.of())),
            angle == null ? List.of() : List.of(angle),
            operands);
  }

  private int[] operands(Statement statement, Map<String, Integer> arguments) {
    Set<Integer> operands = new LinkedHashSet<>();
    for (String name : statement.operands()) {
      Integer wire = arguments.getOrDefault(name, wires.get(name));
      if (wire == null || !operands.add(wire)) {
        throw statement.error(operands.size(), badQubit(name, wire));
      }
    }
    return operands.stream().mapToInt(Integer::intValue).toArray();
  }

  private static String badQubit(String name, @Nullable Integer wire) {
    return "the qubit '" + name + "' is " + (wire == null ? "not declared" : "repeated");
  }
}
