package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.reading.Datum.Place;
import dev.qpare.grammar.qir.reading.Datum.Whole;
import dev.qpare.grammar.qir.reading.FlowGraph.Part;
import dev.qpare.grammar.qir.syntax.LlvmModule;
import dev.qpare.grammar.qir.syntax.Operand;
import dev.qpare.grammar.qir.syntax.Procedure;
import dev.qpare.grammar.qir.syntax.Procedure.BasicBlock;
import dev.qpare.grammar.qir.syntax.Step;
import dev.qpare.ir.CircuitException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows every path through a function, and through those that it calls. */
final class Tracer {
  private static final String RETURNED = "<returned>";
  private static final String INCOMING = "<incoming>";

  private final LlvmModule module;
  private final Paths paths;
  private final Intrinsics intrinsics;
  private final Map<String, FlowGraph> graphs = new HashMap<>();
  private final Set<String> running = new HashSet<>();
  private int loops;

  /** A path after a call, and the call's value. */
  record Return(Path path, Datum value) {}

  Tracer(LlvmModule module, Paths paths, Intrinsics intrinsics) {
    this.module = module;
    this.paths = paths;
    this.intrinsics = intrinsics;
  }

  boolean hasCalled(Procedure procedure) {
    return graphs.containsKey(procedure.name());
  }

  /** Returns null if the function never returns. */
  @Nullable Return call(
      Procedure procedure, List<Datum> arguments, Path path, @Nullable Frame caller) {
    if (!running.add(procedure.name())) {
      throw new CircuitException("'@" + procedure.name() + "' calls itself, which QIR forbids");
    }
    try {
      paths.requireDepth(running.size() + loops);
      FlowGraph graph =
          graphs.computeIfAbsent(procedure.name(), name -> new FlowGraph(procedure, paths));
      Frame frame = new Frame(module, paths, graph, caller);
      for (int i = 0; i < arguments.size(); i++) {
        frame.define(path, procedure.parameters().get(i).name(), arguments.get(i));
      }
      path.target = 0;
      List<Path> returning = new ArrayList<>();
      follow(graph.parts, List.of(), List.of(path), returning::add, frame);
      if (returning.isEmpty()) {
        return null;
      }
      Path after = paths.join(returning);
      Datum value = after.get(frame.slot(RETURNED));
      after.memory.keySet().removeIf(place -> place.depth() == frame.depth);
      return new Return(after, value);
    } finally {
      running.remove(procedure.name());
    }
  }

  /** A path leaves the parts if it goes to none of them, or back to a block that starts them. */
  private void follow(
      List<Part> parts,
      List<Integer> starts,
      List<Path> entering,
      Consumer<Path> leaving,
      Frame frame) {
    Map<Integer, List<Path>> waiting = new HashMap<>();
    parts.forEach(part -> part.entries().forEach(block -> waiting.put(block, new ArrayList<>())));
    paths.spend(parts.size());
    entering.forEach(path -> Objects.requireNonNull(waiting.get(path.target)).add(path));
    for (Part part : parts) {
      List<Path> arrived = new ArrayList<>();
      part.entries()
          .forEach(block -> arrived.addAll(Objects.requireNonNull(waiting.remove(block))));
      if (arrived.isEmpty()) {
        continue;
      }
      int first = part.entries().get(0);
      paths.position = frame.graph.blocks.get(first).positions().get(0);
      for (Path path :
          part.body().isEmpty()
              ? block(first, paths.join(arrived), frame)
              : loop(part, arrived, frame)) {
        List<Path> queue = starts.contains(path.target) ? null : waiting.get(path.target);
        if (queue == null) {
          leaving.accept(path);
        } else {
          queue.add(path);
        }
      }
    }
  }

  private List<Path> loop(Part loop, List<Path> arrived, Frame frame) {
    Loops.Round round =
        (entering, leaving) -> follow(loop.body(), loop.entries(), entering, leaving, frame);
    try {
      paths.requireDepth(running.size() + ++loops);
      return new Loops(paths, loop, round).follow(arrived);
    } finally {
      loops--;
    }
  }

  private List<Path> block(int number, Path entering, Frame frame) {
    BasicBlock block = frame.graph.blocks.get(number);
    Path path = entering;
    paths.spend(block.steps().size());
    for (int i = 0; i < block.steps().size() - 1; i++) {
      Step step = block.steps().get(i);
      paths.position = block.positions().get(i);
      Datum value;
      if (step.opcode().equals("phi")) {
        value = path.memory.remove(frame.slot(INCOMING + step.result()));
        if (value == null) {
          throw new CircuitException("a 'phi' must open a block that a branch leads to");
        }
      } else if (!step.opcode().equals("call")) {
        value = frame.compute(path, step);
      } else if (Intrinsics.isHint(step.detail())) {
        value = Datum.Unknown.UNDEFINED;
      } else if (callee(step).isDefined()) {
        Return after = call(callee(step), frame.operands(path, step), path, frame);
        if (after == null) {
          return List.of();
        }
        path = after.path();
        value = after.value();
      } else {
        value = intrinsics.call(callee(step), frame.operands(path, step), path);
      }
      if (!step.result().isEmpty()) {
        frame.define(path, step.result(), value);
      }
    }
    paths.position = block.positions().get(block.steps().size() - 1);
    return leave(number, block.last(), path, frame);
  }

  private Procedure callee(Step call) {
    Procedure callee = module.procedures.get(call.detail());
    if (callee == null) {
      throw new CircuitException("'@" + call.detail() + "' is not declared");
    } else if (callee.variadic()) {
      throw new CircuitException("a function with '...' is not supported");
    }
    boolean fits =
        callee.parameters().size() == call.operands().size() && callee.result().equals(call.type());
    for (int i = 0; fits && i < call.operands().size(); i++) {
      fits = callee.parameters().get(i).type().equals(call.operands().get(i).type());
    }
    if (!fits) {
      throw new CircuitException(
          "this call does not fit the declaration of '@" + call.detail() + "'");
    }
    return callee;
  }

  private List<Path> leave(int block, Step last, Path path, Frame frame) {
    List<Datum> operands = frame.operands(path, last);
    if (last.labels().isEmpty()) {
      // No run gets to 'unreachable', so it may as well return.
      operands.forEach(value -> path.memory.put(frame.slot(RETURNED), value));
      path.target = frame.graph.exit();
      return List.of(path);
    }
    boolean isSwitch = last.opcode().equals("switch");
    List<Path> leaving = new ArrayList<>();
    Path rest = path;
    for (int test = isSwitch ? 1 : 0; test < operands.size(); test++) {
      Datum holds = isSwitch ? frame.compute(rest, equality(last, test)) : operands.get(0);
      if (holds.equals(Whole.of(true))) {
        leaving.add(go(rest, block, test, frame));
        return leaving;
      } else if (!holds.equals(Whole.of(false))) {
        List<Path> arms = paths.split(rest, holds.as(Datum.BOOL));
        leaving.add(go(arms.get(0), block, test, frame));
        rest = arms.get(1);
      }
    }
    leaving.add(go(rest, block, isSwitch ? 0 : last.labels().size() - 1, frame));
    return leaving;
  }

  private static Step equality(Step choice, int index) {
    Operand value = choice.operands().get(0);
    return new Step(
        "", "icmp", "eq", value.type(), List.of(value, choice.operands().get(index)), List.of());
  }

  /** Takes a path along an edge, and gives it the values of the phi nodes there. */
  private Path go(Path path, int block, int edge, Frame frame) {
    FlowGraph graph = frame.graph;
    int from = block;
    int to = graph.successor(block, edge);
    while (graph.onlyPassesOn(to)) {
      from = to;
      to = graph.successor(to, 0);
      paths.spend(1);
    }
    String label = graph.blocks.get(from).label();
    List<Step> steps = graph.blocks.get(to).steps();
    for (int i = 0; steps.get(i).opcode().equals("phi"); i++) {
      Step phi = steps.get(i);
      int index = phi.labels().indexOf(label);
      if (index < 0) {
        throw new CircuitException(
            "this 'phi' has no value for '%" + label + "'",
            graph.blocks.get(to).positions().get(i));
      }
      Place incoming = frame.slot(INCOMING + phi.result());
      path.memory.put(incoming, frame.value(path, phi.operands().get(index)));
    }
    path.target = to;
    return path;
  }
}
