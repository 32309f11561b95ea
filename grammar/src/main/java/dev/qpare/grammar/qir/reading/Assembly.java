package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.reading.Code.Node;
import dev.qpare.grammar.qir.reading.Code.Plain;
import dev.qpare.grammar.qir.syntax.HostCall;
import dev.qpare.grammar.qir.syntax.Qis;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.ControlFlow.Head;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Statement.Jump;
import dev.qpare.ir.Variable;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.RuntimeGates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes a block of the code. Its variables are global, and numbered as they first appear. */
final class Assembly {
  private final List<Expression> bits = new ArrayList<>();
  private final Map<Variable, Variable> names = new LinkedHashMap<>();
  private final int width;
  private final List<Node> last;
  private final Draft body;

  Assembly(Code program, int width, List<Register> registers) {
    this.width = width;
    for (Register register : registers) {
      Variable whole = Variable.of(register);
      for (int i = 0; i < register.size(); i++) {
        bits.add(register.scalar() ? whole : Expression.Index.of(whole, i));
      }
    }
    last = takeLastRecords(program.nodes);
    body = new Draft(() -> width);
    append(program.nodes, body);
  }

  /** Returns the records that end the program, and its return, a line each. */
  String output() {
    return last.stream().map(node -> call(node) + "\n").collect(Collectors.joining());
  }

  /** Must be asked for after the output, which may name a variable. */
  Block block() {
    Draft whole = new Draft(() -> width);
    names.values().forEach(variable -> whole.add(new Statement.Declare(variable, Atom.ABSENT)));
    whole.absorb(body);
    return whole.build();
  }

  /** A record can wait until the end if nothing after it changes its value or shows outside. */
  private static List<Node> takeLastRecords(List<Node> nodes) {
    List<Node> last = new ArrayList<>();
    Set<Expression> written = new HashSet<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      if (isRecord(node) && Collections.disjoint(written, node.values)) {
        last.add(node);
      } else if (!isSilent(node, written)) {
        break;
      }
    }
    nodes.removeAll(new HashSet<>(last));
    Collections.reverse(last);
    return last;
  }

  private static boolean isRecord(Node node) {
    return node.action instanceof Code.Call call
        && node.target == null
        && node.wires.length == 0
        && (Qis.records(call.function()) || call.function().equals(HostCall.RETURN));
  }

  private static boolean isSilent(Node node, Set<Expression> written) {
    if (node.target != null) {
      written.add(node.target);
    }
    return node.action != Plain.LOOP
        && !(node.action instanceof Code.Call call
            && (call.fence() || Qis.records(call.function())))
        && node.arms.stream()
            .flatMap(arm -> arm.nodes.stream())
            .allMatch(inner -> isSilent(inner, written));
  }

  private Expression named(Expression value) {
    return value.rewrite(
        node -> {
          if (!(node instanceof Variable variable)) {
            return node;
          }
          int result = Intrinsics.resultIn(variable);
          return result >= 0
              ? bits.get(result)
              : names.computeIfAbsent(variable, any -> variable.named("v" + names.size()));
        });
  }

  private HostCall call(Node node) {
    Code.Call call = (Code.Call) node.action;
    Iterator<Expression> values = node.values.iterator();
    List<String> arguments = new ArrayList<>();
    call.arguments()
        .forEach(text -> arguments.add(text.isEmpty() ? named(values.next()).toString() : text));
    return new HostCall(
        node.target == null ? "" : named(node.target).toString(), call.function(), arguments);
  }

  private void append(List<Node> nodes, Draft out) {
    for (Node node : nodes) {
      out.at(node.position);
      if (node.action instanceof Code.Apply apply) {
        gate(apply, node, out);
      } else if (node.action instanceof Code.Call call) {
        String text = call(node).pragma();
        int named = node.wires.length;
        Verbatim.Directive known =
            new Verbatim.Directive(
                call.movable() ? text : "",
                named,
                named > 1,
                named > 0 || call.fence(),
                call.fence());
        out.addWide(new Verbatim(text, known), node.wires);
      } else {
        plain((Plain) node.action, node, out);
      }
    }
  }

  private void gate(Code.Apply apply, Node node, Draft out) {
    Gate gate = apply.gate();
    if (node.values.isEmpty()) {
      out.add(gate, apply.angles(), node.wires);
      return;
    }
    out.add(
        new Statement.Apply(
            gate.qasmName(),
            List.of(),
            node.values.stream().map(this::named).toList(),
            Atom.ABSENT,
            IntStream.of(node.wires).<Expression>mapToObj(Expression.Qubits::of).toList(),
            gate.alone(
                IntStream.range(0, gate.angleCount()).mapToObj(RuntimeGates::parameter).toList())));
  }

  private void plain(Plain action, Node node, Draft out) {
    switch (action) {
      case STORE -> out.add(new Statement.Assign(target(node), named(node.values.get(0))));
      case MEASURE -> out.add(new Measure(target(node)), List.of(), node.wires);
      case RESET -> out.add(new Reset(), List.of(), node.wires);
      case BARRIER -> {
        if (width > 0) {
          out.add(new Barrier(), List.of(), node.wires.length == 0 ? out.everyWire() : node.wires);
        }
      }
      case BREAK -> out.add(new Jump(Jump.Kind.BREAK));
      case CONTINUE -> out.add(new Jump(Jump.Kind.CONTINUE));
      case BRANCH -> branch(node, out);
      case LOOP -> loop(node.arms.get(0).nodes, out);
    }
  }

  private Expression target(Node node) {
    return named(Objects.requireNonNull(node.target));
  }

  private void branch(Node node, Draft out) {
    List<Node> yes = node.arms.get(0).nodes;
    List<Node> no = node.arms.get(1).nodes;
    boolean turned = endsIn(Plain.BREAK, no) ? !endsIn(Plain.BREAK, yes) : yes.isEmpty();
    Expression condition = named(node.values.get(0));
    List<Node> first = turned ? no : yes;
    List<Node> second = turned ? yes : no;
    // What follows a break needs no branch of its own.
    boolean flat = second.isEmpty() || endsIn(Plain.BREAK, first);
    List<Draft> regions = new ArrayList<>();
    for (List<Node> arm : flat ? List.of(first) : List.of(first, second)) {
      regions.add(out.inner());
      append(arm, regions.get(regions.size() - 1));
    }
    out.addFlow(
        ControlFlow.Kind.IF,
        Head.of(turned ? Computations.not(condition) : condition),
        regions,
        null);
    append(flat ? second : List.of(), out);
  }

  private static boolean endsIn(Plain action, List<Node> nodes) {
    return !nodes.isEmpty() && nodes.get(nodes.size() - 1).action == action;
  }

  private void loop(List<Node> nodes, Draft out) {
    dropLastContinue(nodes);
    Draft round = out.inner();
    append(nodes, round);
    Expression condition = Expression.of(true);
    if (!round.steps().isEmpty()
        && round.steps().get(0).instruction() instanceof ControlFlow test
        && test.kind() == ControlFlow.Kind.IF
        && test.regions().size() == 1
        && test.regions().get(0).size() == 1
        && test.regions().get(0).instruction(0).equals(new Jump(Jump.Kind.BREAK))) {
      condition = Computations.not(test.head().value());
      round.steps().remove(0);
    }
    out.addFlow(ControlFlow.Kind.WHILE, Head.of(condition), List.of(round), null);
  }

  private static void dropLastContinue(List<Node> nodes) {
    if (endsIn(Plain.CONTINUE, nodes)) {
      nodes.remove(nodes.size() - 1);
    } else if (endsIn(Plain.BRANCH, nodes)) {
      nodes.get(nodes.size() - 1).arms.forEach(arm -> dropLastContinue(arm.nodes));
    }
  }
}
