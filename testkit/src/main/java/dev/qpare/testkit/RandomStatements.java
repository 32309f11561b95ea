package dev.qpare.testkit;

import dev.qpare.testkit.Draft.Role;
import dev.qpare.testkit.Place.Access;
import dev.qpare.testkit.Place.Known;
import dev.qpare.testkit.Place.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Draws the statements of one program. No two of its variables have the same name. */
final class RandomStatements {
  /** What stands between the gates. Those before {@code DECLARE} are plain dynamic circuits. */
  enum Event {
    MEASURE,
    RESET,
    IF,
    FOR,
    WHILE,
    SWITCH,
    BARRIER,
    PHASE,
    DECLARE,
    ASSIGN,
    SCOPE,
    JUMP,
    CALL,
    RUN_TIME_ANGLE,
    RUN_TIME_QUBIT
  }

  /** A list of statements, and a gate that a mutant may add to it. */
  record Body(List<Draft> statements, Draft spare) {}

  private record Callee(
      String name,
      int registerSize,
      int singles,
      List<Sort> values,
      List<Sort> returns,
      int collapses) {}

  private static final String[] ONE_QUBIT =
      "x,x,h,h,h,t,t,tdg,s,z,y,sx,rz(0.3),ry(1.1),inv @ t,pow(2) @ s,pow(0.5) @ x,turn,lean(a)"
          .split(",", -1);
  private static final String[] TWO_QUBIT =
      "cx,cx,cx,cx,cz,swap,cp(pi/4),ctrl @ s,negctrl @ x,pair".split(",", -1);

  /** Each measurement doubles the branches that the interpreter follows. */
  private static final int MOST_COLLAPSES = 5;

  private static final int DEEPEST = 3;

  final List<Body> bodies = new ArrayList<>();

  private final Dice dice;
  private final List<Event> events;
  private final int richness;
  private final List<Callee> callees = new ArrayList<>();
  private int collapses;
  private int names;

  /** The richness is the depth of expressions. */
  RandomStatements(Dice dice, List<Event> events, int richness) {
    this.dice = dice;
    this.events = events;
    this.richness = richness;
  }

  List<Draft> statements(int count, Place place) {
    List<Draft> out = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (dice.oneIn(2)) {
        out.add(gate(place));
      } else if (dice.oneIn(3)) {
        betweenInverses(place, out);
      } else {
        event(dice.pick(events), place, out);
      }
    }
    bodies.add(new Body(out, gate(place)));
    return out;
  }

  private Draft gate(Place place) {
    List<String> qubits = dice.shuffled(place.qubits);
    if (qubits.isEmpty()) {
      return Draft.line(Role.GATE, "gphase(0.5);", "gphase(1.5);");
    }
    int arity = Math.min(qubits.size(), dice.oneIn(20) ? 3 : dice.oneIn(3) ? 2 : 1);
    String operands = " " + String.join(", ", qubits.subList(0, arity)) + ";";
    String[] gates = arity == 1 ? ONE_QUBIT : arity == 2 ? TWO_QUBIT : new String[] {"ccx"};
    return line(Role.GATE, () -> dice.pick(gates) + operands);
  }

  private static Draft line(Role role, Supplier<String> text) {
    return Draft.line(role, text.get(), text.get());
  }

  /** Tempts a pass to cancel two gates across an event. */
  private void betweenInverses(Place place, List<Draft> out) {
    List<String> qubits = dice.shuffled(place.qubits);
    if (qubits.isEmpty()) {
      return;
    }
    boolean variable = events.contains(Event.RUN_TIME_ANGLE) && dice.oneIn(2);
    String angle = expressions(place).real(dice.below(2));
    String pair = qubits.size() > 1 ? "cx " + qubits.get(1) + "," : "h";
    String first = variable ? "rz(" + angle + ")" : dice.pick("t", "t", "h", "x", pair);
    String second = variable ? "rz(-(" + angle + "))" : first.equals("t") ? "tdg" : first;
    Role role = variable ? Role.EVENT : Role.GATE;
    String operand = " " + qubits.get(0) + ";";
    out.add(Draft.line(role, first + operand, "z" + operand));
    String call = dice.oneIn(3) ? call(List.of(Sort.BIT, Sort.BOOL), place) : "";
    if (call.isEmpty()) {
      event(dice.pick(events), place, out);
    } else {
      String body = ") { " + gate(place).head() + " }";
      out.add(Draft.line(Role.EVENT, "if (" + call + body, "if (!" + call + body));
    }
    out.add(Draft.line(role, second + operand, first + operand));
  }

  private RandomExpressions expressions(Place place) {
    return new RandomExpressions(dice, place);
  }

  private String value(Sort sort, Place place) {
    return expressions(place).of(sort, dice.below(richness + 1));
  }

  private String converted(Sort sort, Place place) {
    return expressions(place).convertedTo(sort, dice.below(richness + 1));
  }

  private String fresh(String stem) {
    return stem + names++;
  }

  private boolean affords(int count, Place place) {
    boolean affordable = collapses + count * place.rounds <= MOST_COLLAPSES;
    collapses += affordable ? count * place.rounds : 0;
    return affordable;
  }

  private void event(Event event, Place place, List<Draft> out) {
    int before = out.size();
    boolean nests = place.depth < DEEPEST;
    boolean quantum = !place.qubits.isEmpty();
    String qubit = quantum ? dice.pick(place.qubits) : "";
    switch (event) {
      case MEASURE, RESET -> {
        if (quantum && affords(1, place)) {
          out.add(event == Event.RESET ? reset(place) : measurement(qubit, place));
        }
      }
      case IF, FOR, WHILE, SWITCH, SCOPE -> {
        if (nests) {
          nest(event, place, out);
        }
      }
      case BARRIER -> {
        String barrier = quantum ? "barrier " + qubit + ";" : "{ }";
        out.add(
            line(Role.EVENT, () -> place.depth == 0 && dice.oneIn(4) ? "pragma no end" : barrier));
      }
      case PHASE -> out.add(line(Role.GATE, () -> dice.pick("gphase(pi/2);", "gphase(0.4);")));
      case DECLARE -> out.add(declaration(place));
      case ASSIGN -> assignment(place, out);
      case JUMP -> out.add(jump(place));
      case CALL -> callStatement(place, out);
      case RUN_TIME_ANGLE -> {
        if (quantum) {
          out.add(line(Role.EVENT, () -> runTimeGate(place)));
        }
      }
      case RUN_TIME_QUBIT -> indexedGate(place, out);
    }
    if (out.size() == before) {
      out.add(gate(place));
    }
  }

  private Draft reset(Place place) {
    return line(Role.EVENT, () -> "reset " + dice.pick(place.qubits) + ";");
  }

  private List<String> targets(Sort sort, Place place) {
    List<String> targets = new ArrayList<>();
    for (Known variable : place.variables) {
      if (variable.access() == Access.WRITE && variable.sort() == sort) {
        targets.add(variable.name());
      } else if (variable.access() == Access.WRITE
          && variable.sort() == Sort.BITS
          && sort == Sort.BIT) {
        targets.addAll(List.of(variable.name() + "[0]", variable.name() + "[1]"));
        place.indices.forEach(index -> targets.add(variable.name() + "[" + index + "]"));
      }
    }
    return targets;
  }

  private Draft measurement(String qubit, Place place) {
    List<String> bits = targets(Sort.BIT, place);
    List<String> pairs = targets(Sort.BITS, place);
    if (bits.isEmpty() || dice.oneIn(12)) {
      return Draft.line(Role.EVENT, "measure " + qubit + ";", "reset " + qubit + ";");
    } else if (place.registerSize > 1 && !pairs.isEmpty() && dice.oneIn(6) && affords(1, place)) {
      String pair = dice.pick(pairs);
      return line(
          Role.EVENT,
          () -> pair + " = measure " + place.register + dice.pick("[0:1];", "[{1, 0}];"));
    }
    return line(
        Role.EVENT,
        () ->
            dice.oneIn(5)
                ? "measure " + qubit + " -> " + dice.pick(bits) + ";"
                : dice.pick(bits) + " = measure " + qubit + ";");
  }

  private List<Draft> body(Place inner) {
    return statements(1 + dice.below(3), inner);
  }

  private void nest(Event event, Place place, List<Draft> out) {
    if (event == Event.FOR) {
      out.add(forLoop(place));
    } else if (event == Event.WHILE) {
      whileLoop(place, out);
    } else if (event == Event.SCOPE) {
      String head = dice.pick("{", "{", "if (true) {", "box {");
      // Whether a jump may leave a box is open.
      List<Draft> body =
          head.startsWith("box") ? new ArrayList<>(List.of(gate(place))) : body(place.inner());
      out.add(new Draft(Role.EVENT, head, head, body, "}"));
    } else if (event == Event.SWITCH) {
      String call = dice.oneIn(3) ? call(List.of(Sort.BIT, Sort.INT), place) : "";
      String selector = call.isEmpty() ? expressions(place).selector() : "int(" + call + ")";
      String head = "switch (" + selector + ") {\ncase ";
      String tail =
          (dice.oneIn(2) ? "} case 1 {\n" + Draft.text(body(place.inner())) : "")
              + (dice.oneIn(2) ? "} default {\n" + Draft.text(body(place.inner())) : "");
      out.add(
          new Draft(Role.EVENT, head + "0, 2 {", head + "2 {", body(place.inner()), tail + "}}"));
    } else {
      String condition = condition(place);
      String tail = dice.oneIn(3) ? "} else {\n" + Draft.text(body(place.inner())) + "}" : "}";
      out.add(
          new Draft(
              Role.EVENT,
              "if (" + condition + ") {",
              "if (" + value(Sort.BOOL, place) + ") {",
              body(place.inner()),
              tail));
    }
  }

  /** It has at most one call between two sequence points, so the order of effects is fixed. */
  private String condition(Place place) {
    String call = dice.oneIn(2) ? call(List.of(Sort.BIT, Sort.BOOL), place) : "";
    if (call.isEmpty()) {
      return value(Sort.BOOL, place);
    }
    String second = dice.oneIn(4) ? call(List.of(Sort.BIT, Sort.BOOL), place) : "";
    String other = second.isEmpty() ? expressions(place).condition(0) : second;
    String operator = dice.pick(" && ", " || ");
    return dice.pick(call, "!" + call, other + operator + call, call + operator + other);
  }

  private Draft forLoop(Place place) {
    String name = fresh("i");
    boolean binary = dice.oneIn(2);
    Place inner = place.loop(binary ? 2 : 3);
    inner.variables.add(new Known(name, Sort.INT, Access.READ));
    if (binary && richness > 0) {
      inner.indices.add(name);
    }
    List<String> registers = richness > 0 ? place.names(Sort.BITS) : List.of();
    if (!binary && !registers.isEmpty() && dice.oneIn(4)) {
      inner.variables.set(inner.variables.size() - 1, new Known(name, Sort.BIT, Access.READ));
      // The body must not change the register that the loop runs over.
      inner.variables.replaceAll(
          one ->
              one.sort() == Sort.BITS && one.access() == Access.WRITE
                  ? new Known(one.name(), Sort.BITS, Access.READ)
                  : one);
      Supplier<String> overBits = () -> "for bit " + name + " in " + dice.pick(registers) + " {";
      return new Draft(Role.EVENT, overBits.get(), overBits.get(), body(inner), "}");
    }
    Supplier<String> head =
        () -> {
          String runTime = richness > 0 ? "[1:" + expressions(place).integer(0) + " % 3]" : "{2}";
          String values =
              binary
                  ? dice.pick("[0:1]", "[0:1]", "{1, 0}", "[1:-1:0]", "[1:1]")
                  : dice.pick("[0:n]", "[0:2:4]", "{3, 1}", "[1:0]", runTime);
          return "for int " + name + " in " + values + " {";
        };
    return new Draft(Role.EVENT, head.get(), head.get(), body(inner), "}");
  }

  private void whileLoop(Place place, List<Draft> out) {
    String name = fresh("j");
    out.add(Draft.line(Role.NEEDED, "int " + name + " = 0;", "int " + name + " = 1;"));
    place.variables.add(new Known(name, Sort.INT, Access.READ));
    Place inner = place.loop(2);
    Supplier<String> head =
        () ->
            events.contains(Event.JUMP) && dice.oneIn(4)
                ? "while (true) {\nif (%s >= 2) { break; }\n%1$s += 1;".formatted(name)
                : "while (%s < 2 && (%s)) {\n%1$s += 1;".formatted(name, condition(inner));
    out.add(new Draft(Role.EVENT, head.get(), head.get(), body(inner), "}"));
  }

  private Draft declaration(Place place) {
    Sort sort = dice.pick(List.of(Sort.values()));
    String name = fresh("v");
    boolean constant = dice.oneIn(4);
    String declarator = !constant && dice.oneIn(4) ? name + ";\n" + name : name;
    String head = (constant ? "const " : "") + sort.keyword + " " + declarator + " = ";
    String effect = constant ? "" : effect(sort, place);
    Place source = constant ? place.constants() : place;
    Draft draft =
        Draft.line(
            Role.NEEDED,
            head + (effect.isEmpty() ? converted(sort, source) : effect) + ";",
            head + value(sort, source) + ";");
    place.variables.add(new Known(name, sort, constant ? Access.CONSTANT : Access.WRITE));
    return draft;
  }

  /** Returns a measurement or a call of this type, or nothing. */
  private String effect(Sort sort, Place place) {
    if (sort == Sort.BIT && !place.qubits.isEmpty() && !dice.oneIn(3) && affords(1, place)) {
      return "measure " + dice.pick(place.qubits);
    } else if (sort == Sort.BITS && place.registerSize == 2 && affords(2, place)) {
      return "measure " + place.register;
    }
    return dice.oneIn(2) ? call(List.of(sort), place) : "";
  }

  private void assignment(Place place, List<Draft> out) {
    for (Sort sort : dice.shuffled(List.of(Sort.values()))) {
      if (!targets(sort, place).isEmpty()) {
        String target = dice.pick(targets(sort, place));
        String operator =
            switch (dice.oneIn(2) ? sort : Sort.BOOL) {
              case INT -> " += ";
              case FLOAT -> dice.pick(" += ", " -= ");
              case BIT, BITS -> dice.pick(" ^= ", " |= ", " &= ");
              case BOOL, UINT -> " = ";
            };
        out.add(line(Role.EVENT, () -> target + operator + value(sort, place) + ";"));
        return;
      }
    }
  }

  private Draft jump(Place place) {
    List<String> jumps = new ArrayList<>(List.of("end;"));
    if (place.inLoop) {
      jumps.addAll(List.of("break;", "break;", "continue;", "continue;"));
    }
    if (place.returns != null) {
      String leave = returning(place.returns, place);
      jumps.addAll(List.of(leave, leave));
    }
    String guard = place.depth > 1 && dice.oneIn(3) ? "" : "if (" + condition(place) + ") ";
    String gate = dice.oneIn(2) ? gate(place).head() : "";
    return line(
        Role.EVENT,
        () -> guard + (gate.isEmpty() ? dice.pick(jumps) : "{ " + gate + dice.pick(jumps) + " }"));
  }

  private String returning(List<Sort> returns, Place place) {
    if (returns.isEmpty()) {
      return "return;";
    }
    String effect = effect(returns.get(0), place);
    return "return " + (effect.isEmpty() ? value(returns.get(0), place) : effect) + ";";
  }

  private String runTimeGate(Place place) {
    List<String> qubits = dice.shuffled(place.qubits);
    String call = dice.oneIn(4) ? call(List.of(Sort.INT, Sort.FLOAT), place) : "";
    String angle = "(" + (call.isEmpty() ? converted(Sort.FLOAT, place) : call) + ") ";
    if (qubits.size() > 1 && dice.oneIn(4)) {
      return dice.pick("cp", "crz", "ctrl @ lean")
          + angle
          + qubits.get(0)
          + ", "
          + qubits.get(1)
          + ";";
    } else if (dice.oneIn(16)) {
      return "pow(" + expressions(place).integer(0) + ") @ t " + qubits.get(0) + ";";
    }
    return dice.pick("rz", "rz", "p", "rx", "lean", "inv @ ry") + angle + qubits.get(0) + ";";
  }

  private void indexedGate(Place place, List<Draft> out) {
    if (place.registerSize < 2) {
      return;
    } else if (place.indices.isEmpty() && !dice.oneIn(8)) {
      String name = fresh("i");
      Place inner = place.loop(2);
      inner.variables.add(new Known(name, Sort.INT, Access.READ));
      inner.indices.add(name);
      List<Draft> body = statements(dice.below(3), inner);
      indexedGate(inner, body);
      String head = "for int " + name + " in ";
      out.add(new Draft(Role.EVENT, head + "[0:1] {", head + "{1, 0} {", body, "}"));
      return;
    }
    String index =
        place.indices.isEmpty()
            ? "int(" + expressions(place).condition(0) + ")"
            : dice.pick(place.indices);
    String other = place.registerSize > 2 && dice.oneIn(2) ? "%2$s + 1" : "1 - %2$s";
    String pair = "cx %1$s[%2$s], %1$s[" + other + "];";
    String aliased = "{ let %3$s = %1$s[%2$s]; h %3$s; }";
    out.add(
        line(
            Role.EVENT,
            () ->
                dice.pick("t %1$s[%2$s];", "h %1$s[%2$s];", pair, pair, aliased, "h %1$s;")
                    .formatted(place.register, index, fresh("r"))));
  }

  private void callStatement(Place place, List<Draft> out) {
    Sort sort = dice.pick(List.of(Sort.BIT, Sort.BIT, Sort.BITS, Sort.INT, Sort.BOOL, Sort.FLOAT));
    List<String> targets = targets(sort, place);
    String assigned = targets.isEmpty() ? "" : call(List.of(sort), place);
    String call = assigned.isEmpty() ? call(List.of(), place) : assigned;
    if (!call.isEmpty()) {
      out.add(
          line(
              Role.EVENT,
              () -> (assigned.isEmpty() ? "" : dice.pick(targets) + " = ") + call + ";"));
    }
  }

  /** Returns a call with a result of one of the types, or any call if none is given, or nothing. */
  private String call(List<Sort> wanted, Place place) {
    for (Callee callee : dice.shuffled(callees)) {
      if ((wanted.isEmpty() || callee.returns().stream().anyMatch(wanted::contains))
          && callee.registerSize() <= place.registerSize
          && callee.registerSize() + callee.singles() <= place.qubits.size()
          && affords(callee.collapses(), place)) {
        List<String> arguments = new ArrayList<>();
        List<String> free = new ArrayList<>(place.qubits);
        if (callee.registerSize() > 0) {
          List<Integer> two = dice.shuffled(Program.firstWires(place.registerSize)).subList(0, 2);
          two.forEach(index -> free.remove(place.qubits.get(index)));
          boolean adjacent = two.get(0) + 1 == two.get(1);
          String part = (adjacent ? "[%d:%d]" : "[{%d, %d}]").formatted(two.get(0), two.get(1));
          arguments.add(place.register + (adjacent && place.registerSize == 2 ? "" : part));
        }
        for (Sort sort : callee.values()) {
          // With one value, there is no order of arguments to leave open.
          String inner = callee.values().size() == 1 && dice.oneIn(4) ? effect(sort, place) : "";
          arguments.add(
              inner.isEmpty() || inner.startsWith("measure") ? converted(sort, place) : inner);
        }
        arguments.addAll(dice.shuffled(free).subList(0, callee.singles()));
        return callee.name() + "(" + String.join(", ", arguments) + ")";
      }
    }
    return "";
  }

  /** Defines a subroutine, which later statements may call. */
  Draft subroutine(Place global) {
    Place place = global.constants();
    place.depth = 1;
    List<String> parameters = new ArrayList<>();
    if (dice.oneIn(3)) {
      place.addRegister(fresh("r"), 2);
      parameters.add("qubit[2] " + place.register);
    }
    List<Sort> values = new ArrayList<>();
    for (int i = dice.below(3); i > 0; i--) {
      Known parameter = new Known(fresh("v"), dice.pick(List.of(Sort.values())), Access.WRITE);
      place.variables.add(parameter);
      values.add(parameter.sort());
      parameters.add(parameter.sort().keyword + " " + parameter.name());
    }
    int singles = dice.oneIn(place.registerSize > 0 ? 1 + dice.below(2) : 8) ? 0 : 1;
    singles += place.registerSize == 0 && dice.oneIn(2) ? singles : 0;
    for (int i = 0; i < singles; i++) {
      place.qubits.add(fresh("r"));
      parameters.add("qubit " + place.qubits.get(place.qubits.size() - 1));
    }
    List<Sort> returns =
        dice.oneIn(4)
            ? List.of()
            : List.of(dice.oneIn(2) ? Sort.BIT : dice.pick(List.of(Sort.values())));
    place.returns = returns;
    // A subroutine may spend about half of what its caller can.
    int spent = MOST_COLLAPSES / 2;
    collapses = spent;
    List<Draft> body = statements(1 + dice.below(4), place);
    String tail = (returns.isEmpty() ? "" : returning(returns, place) + "\n") + "}";
    String name = fresh("f");
    callees.add(new Callee(name, place.registerSize, singles, values, returns, collapses - spent));
    collapses = 0;
    String result = returns.isEmpty() ? "" : " -> " + returns.get(0).keyword;
    String head = "def " + name + "(" + String.join(", ", parameters) + ")" + result + " {";
    return new Draft(Role.NEEDED, head, head, body, tail);
  }
}
