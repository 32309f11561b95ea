package dev.qpare.testkit;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program along all its branches. It runs what would be printed, so it reads the regions of
 * loops and the text of kept statements, and refuses text that it does not know.
 */
final class Machine {
  private static final Pattern VARIABLE =
      Pattern.compile(
          "(?:const |input )?(bit|bool|u?int|float|angle)(?:\\[(.*?)])? +(\\w+) *(?:=(.*))?");
  private static final Pattern ASSIGNMENT = Pattern.compile("(\\w+(?:\\[.*?])?) *([-+]?)=(.*)");
  private static final Pattern CALL = Pattern.compile("(\\w+) *(?:\\((.*)\\))?(.*)");
  private static final Pattern GATE = Pattern.compile("gate (.*?)\\{(.*)}", Pattern.DOTALL);
  private static final Pattern LOOP = Pattern.compile(".*?(\\w+) in *([\\[{])(.*)[\\]}]");

  private final Circuit circuit;
  private final int trial;
  private final int mostRounds;
  private final Map<String, Subroutine> subroutines = new HashMap<>();
  private final Map<String, String> gates = new HashMap<>();

  /** The trial chooses the values of inputs. */
  Machine(Circuit circuit, int trial, int mostRounds) {
    this.circuit = circuit;
    this.trial = trial;
    this.mostRounds = mostRounds;
  }

  List<Branch> run(State start) {
    Branch branch = new Branch(start);
    branch.enter();
    Interpreter.bits(circuit).forEach(branch::declare);
    for (Declaration declaration : circuit.declarations()) {
      String name = declaration.name();
      switch (declaration.keyword()) {
        case "const" -> statement(declaration.text(), Map.of(), branch);
        case "input" ->
            branch.declare(
                name,
                declaration.text().matches("input +(float|angle).*")
                    ? drawn(name)
                    : (trial >> (name.hashCode() & 1)) & 1);
        case "gate" -> gates.put(name, declaration.text());
        default -> {}
      }
    }
    int[] wires = IntStream.range(0, circuit.qubitCount()).toArray();
    return block(circuit.body(), wires, named(circuit.qubitRegisters(), wires), branch);
  }

  private double drawn(String name) {
    return new SplittableRandom(31L * trial + name.hashCode()).nextDouble(-3, 3);
  }

  private static Map<String, int[]> named(List<Register> registers, int[] wires) {
    Map<String, int[]> names = new HashMap<>();
    int first = 0;
    for (Register register : registers) {
      names.put(register.name(), Arrays.copyOfRange(wires, first, first + register.size()));
      first += register.size();
    }
    return names;
  }

  /** Takes each branch that is not jumping one step further. */
  private static List<Branch> then(List<Branch> branches, Function<Branch, List<Branch>> step) {
    List<Branch> next = new ArrayList<>();
    for (Branch branch : branches) {
      next.addAll(branch.jump == Branch.Jump.NONE ? step.apply(branch) : List.of(branch));
    }
    return next;
  }

  private Run gatesOn(Branch branch) {
    return new Run(branch.state, 0, true)
        .binding(
            symbol ->
                symbol.matches("\\w+") && !branch.knows(symbol)
                    ? drawn(symbol)
                    : Formula.value(symbol, branch));
  }

  private List<Branch> block(Block block, int[] wires, Map<String, int[]> names, Branch start) {
    start.state.turn(gatesOn(start).radians(block.globalPhase()), 0, 0);
    List<Branch> branches = List.of(start);
    for (int i = 0; i < block.size(); i++) {
      int op = i;
      int[] operands = Arrays.stream(block.wires(op)).map(wire -> wires[wire]).toArray();
      branches = then(branches, branch -> operation(block, op, operands, names, branch));
    }
    return branches;
  }

  private List<Branch> operation(
      Block block, int op, int[] wires, Map<String, int[]> names, Branch branch) {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof Measure measure) {
      return assign(measure.target(), branch.measure(wires[0]));
    } else if (instruction instanceof Reset) {
      return reset(wires[0], branch);
    } else if (instruction instanceof Verbatim kept) {
      return statement(kept.text(), names, branch);
    } else if (instruction instanceof ControlFlow flow) {
      return follow(flow, wires, names, branch);
    } else if (instruction instanceof Subroutine subroutine) {
      subroutines.put(subroutine.header().split("[ (]", -1)[0], subroutine);
    } else if (instruction instanceof GateCall call
        && call.body() == null
        && call.modifiers().isEmpty()
        && gates.containsKey(call.name())) {
      double[] angles = block.angles(op).stream().mapToDouble(gatesOn(branch)::radians).toArray();
      gate(call.name(), angles, wires, branch);
    } else if (!(instruction instanceof Barrier)) {
      gatesOn(branch).apply(block, op, wires);
    }
    return List.of(branch);
  }

  private static List<Branch> assign(String target, List<Branch> branches) {
    for (Branch branch : target.isEmpty() ? List.<Branch>of() : branches) {
      branch.set(target, branch.returned);
    }
    return branches;
  }

  private static List<Branch> reset(int qubit, Branch branch) {
    List<Branch> outcomes = branch.measure(qubit);
    outcomes.stream()
        .filter(outcome -> outcome.returned == 1)
        .forEach(one -> one.state.apply(Unitary.of(Gate.X.matrix()), new int[] {qubit}, 0, 0));
    return outcomes;
  }

  private List<Branch> follow(
      ControlFlow flow, int[] wires, Map<String, int[]> names, Branch branch) {
    int region =
        switch (flow.kind()) {
          case IF -> Formula.value(flow.header(), branch) != 0 ? 0 : 1;
          case SWITCH -> caseOf(flow, branch);
          case FOR, WHILE, BOX, SCOPE -> 0;
        };
    if (region < 0 || region >= flow.regions().size()) {
      return List.of(branch);
    }
    Function<Branch, List<Branch>> body =
        from -> {
          from.enter();
          List<Branch> ends = block(flow.regions().get(region), wires, names, from);
          ends.forEach(Branch::leave);
          return ends;
        };
    return switch (flow.kind()) {
      case FOR -> forLoop(flow.header(), body, branch);
      case WHILE -> whileLoop(flow.header(), body, branch);
      case IF, SWITCH, BOX, SCOPE -> body.apply(branch);
    };
  }

  private static int caseOf(ControlFlow flow, Branch branch) {
    double value = Formula.value(flow.header(), branch);
    for (int i = 0; i < flow.labels().size(); i++) {
      if (Arrays.stream(values(flow.labels().get(i), branch)).anyMatch(label -> label == value)) {
        return i;
      }
    }
    return flow.labels().indexOf("");
  }

  private static List<Branch> forLoop(
      String header, Function<Branch, List<Branch>> body, Branch start) {
    Matcher loop = match(LOOP, header);
    double[] values = values(loop.group(3).replace(':', ','), start);
    if (loop.group(2).equals("[")) {
      double first = values[0];
      double step = values.length == 3 ? values[1] : 1;
      int count = (int) Math.floor((values[values.length - 1] - first) / step) + 1;
      values = IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
    }
    start.enter();
    List<Branch> branches = List.of(start);
    for (double value : values) {
      branches.forEach(branch -> branch.declare(loop.group(1), value));
      branches = landed(then(branches, body), Branch.Jump.CONTINUE);
    }
    branches.forEach(Branch::leave);
    return landed(branches, Branch.Jump.BREAK);
  }

  private List<Branch> whileLoop(
      String condition, Function<Branch, List<Branch>> body, Branch start) {
    List<Branch> branches = List.of(start);
    for (int round = 0; round < mostRounds; round++) {
      branches =
          landed(
              then(
                  branches,
                  from -> Formula.value(condition, from) != 0 ? body.apply(from) : List.of(from)),
              Branch.Jump.CONTINUE);
    }
    return landed(branches, Branch.Jump.BREAK);
  }

  private static List<Branch> landed(List<Branch> branches, Branch.Jump jump) {
    branches.forEach(branch -> branch.jump = branch.jump == jump ? Branch.Jump.NONE : branch.jump);
    return branches;
  }

  private List<Branch> statement(String source, Map<String, int[]> names, Branch branch) {
    String text = source.strip().replaceFirst(";$", "");
    String word = text.split("\\W", -1)[0];
    String rest = text.substring(word.length()).strip();
    Matcher variable = VARIABLE.matcher(text);
    Matcher assignment = ASSIGNMENT.matcher(text);
    if (List.of("break", "continue", "end", "return").contains(word)) {
      List<Branch> ends = rest.isEmpty() ? List.of(branch) : evaluate(rest, names, branch);
      ends.forEach(end -> end.jump = Branch.Jump.valueOf(word.toUpperCase(Locale.ROOT)));
      return ends;
    } else if (variable.matches()) {
      String name = variable.group(3);
      boolean array = variable.group(1).equals("bit") && variable.group(2) != null;
      int size = array ? (int) Formula.value(variable.group(2), branch) : 1;
      branch.declare(new Register(name, size, !array));
      return variable.group(4) == null
          ? List.of(branch)
          : assign(name, evaluate(variable.group(4), names, branch));
    } else if (assignment.matches()) {
      String target = assignment.group(1);
      String[] parts = target.split("[\\[\\]]", -1);
      String value =
          assignment.group(2).isEmpty()
              ? assignment.group(3)
              : target + assignment.group(2) + "(" + assignment.group(3) + ")";
      return assign(
          parts.length == 1 ? target : parts[0] + "[" + (int) Formula.value(parts[1], branch) + "]",
          evaluate(value, names, branch));
    } else if (word.equals("reset")) {
      List<Branch> branches = List.of(branch);
      for (int qubit : qubits(rest, names, branch)) {
        branches = then(branches, from -> reset(qubit, from));
      }
      return branches;
    } else if (word.equals("measure") || subroutines.containsKey(word)) {
      return evaluate(text, names, branch);
    } else if (!List.of("", "pragma", "barrier", "delay").contains(word)) {
      Matcher call = match(CALL, text);
      gate(word, values(call.group(2), branch), qubits(call.group(3), names, branch), branch);
    }
    return List.of(branch);
  }

  /** Leaves the value of an expression, a measurement or a call in {@link Branch#returned}. */
  private List<Branch> evaluate(String text, Map<String, int[]> names, Branch branch) {
    Matcher call = CALL.matcher(text.strip());
    if (call.matches() && call.group(1).equals("measure")) {
      int[] qubits = qubits(call.group(3), names, branch);
      if (qubits.length != 1) {
        throw new IllegalArgumentException("cannot interpret " + text);
      }
      return branch.measure(qubits[0]);
    }
    Subroutine callee = call.matches() ? subroutines.get(call.group(1)) : null;
    if (callee == null) {
      branch.returned = Formula.value(text, branch);
      return List.of(branch);
    }
    List<String> parameters = list(match(CALL, callee.header().split("->", -1)[0]).group(2));
    List<String> arguments = list(call.group(2));
    Map<String, Double> given = new HashMap<>();
    IntStream.Builder qubits = IntStream.builder();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).startsWith("qubit")) {
        Arrays.stream(qubits(arguments.get(i), names, branch)).forEach(qubits);
      } else {
        given.put(parameters.get(i).replaceAll(".* ", ""), Formula.value(arguments.get(i), branch));
      }
    }
    int[] wires = qubits.build().toArray();
    branch.enter();
    given.forEach(branch::declare);
    List<Branch> ends = block(callee.body(), wires, named(callee.qubits(), wires), branch);
    ends.forEach(Branch::leave);
    return landed(ends, Branch.Jump.RETURN);
  }

  private void gate(String name, double[] angles, int[] wires, Branch branch) {
    Gate standard = Gate.named(name);
    if (gates.containsKey(name)) {
      Matcher definition = match(GATE, gates.get(name));
      Matcher head = match(CALL, definition.group(1).strip());
      Map<String, int[]> names = new HashMap<>();
      branch.enter();
      for (int i = 0; i < angles.length; i++) {
        branch.declare(list(head.group(2)).get(i), angles[i]);
      }
      for (int i = 0; i < wires.length; i++) {
        names.put(list(head.group(3)).get(i), new int[] {wires[i]});
      }
      for (String step : definition.group(2).split(";", -1)) {
        statement(step, names, branch);
      }
      branch.leave();
    } else if (name.equals("gphase")) {
      branch.state.turn(angles[0], 0, 0);
    } else if (standard != null && standard.qubitCount() == wires.length) {
      branch.state.apply(Unitary.of(standard.matrix(angles)), wires, 0, 0);
    } else {
      throw new IllegalArgumentException("cannot interpret a statement that starts with " + name);
    }
  }

  private static int[] qubits(String operands, Map<String, int[]> names, Branch branch) {
    IntStream.Builder qubits = IntStream.builder();
    for (String operand : list(operands)) {
      String[] parts = operand.split("[\\[\\]]", -1);
      int[] register = names.get(parts[0]);
      if (register == null) {
        throw new IllegalArgumentException("'" + operand + "' names no qubit");
      } else if (parts.length == 1) {
        Arrays.stream(register).forEach(qubits);
      } else {
        qubits.add(register[(int) Formula.value(parts[1], branch)]);
      }
    }
    return qubits.build().toArray();
  }

  private static double[] values(@Nullable String text, Branch branch) {
    return list(text).stream().mapToDouble(value -> Formula.value(value, branch)).toArray();
  }

  private static List<String> list(@Nullable String text) {
    return text == null || text.isBlank()
        ? List.of()
        : Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }

  private static Matcher match(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw new IllegalArgumentException("cannot interpret " + text);
    }
    return matcher;
  }
}
