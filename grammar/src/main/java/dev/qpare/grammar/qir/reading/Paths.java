package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.reading.Code.Node;
import dev.qpare.grammar.qir.reading.Code.Plain;
import dev.qpare.grammar.qir.reading.Datum.Place;
import dev.qpare.grammar.qir.reading.Datum.Unknown;
import dev.qpare.grammar.reading.Bounds;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Position;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Splits and joins paths. Each run falls out of the code of exactly one live path, and meets no
 * other statement after that. So paths can go on together after the branch that holds them all; if
 * it holds others too, a flag tells them apart.
 */
final class Paths {
  // As many as a partial evaluation may take.
  private static final long SPARE_STEPS = 4_000_000;

  final Bounds limits;
  Position position = new Position(1, 1);

  private final Set<Path> live = new LinkedHashSet<>();
  private final long mostSteps;
  private long steps;
  private long operations;
  private int variables;
  private boolean flagged;

  /** All that a failed attempt at a loop must undo. */
  record Mark(Path entry, int nodes, List<Path> others, long operations, boolean flagged) {}

  Paths(Bounds limits, long stepsWritten) {
    this.limits = limits;
    mostSteps = SPARE_STEPS + 4 * (stepsWritten + limits.unrolling());
  }

  long steps() {
    return steps;
  }

  /** Returns whether some join needed a flag. */
  boolean flagged() {
    return flagged;
  }

  void spend(long count) {
    steps += count;
    if (steps > mostSteps) {
      throw new CircuitException(
          "opening the loops and calls takes more than " + mostSteps + " steps");
    }
  }

  void requireDepth(int depth) {
    if (depth > limits.nesting()) {
      throw new CircuitException("nested past the limit of " + limits.nesting() + " levels");
    }
  }

  Path start(Code code, Map<Place, Datum> memory) {
    requireDepth(code.depth);
    spend(memory.size() / Long.SIZE);
    Path path = new Path(code, memory);
    live.add(path);
    return path;
  }

  /** Notes that a path goes no further, or will leave its code by a jump. */
  void end(Path path) {
    live.remove(path);
  }

  Mark mark(Path entry) {
    end(entry);
    return new Mark(entry, entry.code.nodes.size(), List.copyOf(live), operations, flagged);
  }

  /** Undoes all since a mark, and returns a fresh copy of its path. */
  Path restart(Mark mark) {
    List<Node> nodes = mark.entry().code.nodes;
    nodes.subList(mark.nodes(), nodes.size()).clear();
    live.clear();
    live.addAll(mark.others());
    operations = mark.operations();
    flagged = mark.flagged();
    return start(mark.entry().code, mark.entry().memory);
  }

  Variable variable(Type type) {
    return Variable.of("%" + variables++, type);
  }

  Node add(Path path, Code.Action action, int... wires) {
    if (wires.length > 0 && ++operations > limits.gates()) {
      throw new CircuitException("past the limit of " + limits.gates() + " gates");
    }
    Node node = new Node(action, position, wires);
    path.code.nodes.add(node);
    return node;
  }

  void store(Path path, Variable target, Expression value) {
    spend(1);
    Node node = add(path, Plain.STORE);
    node.target = target;
    node.values = List.of(value);
  }

  /** Returns a new variable that holds a value as it is now. */
  Datum.Late hold(Path path, Type type, Expression value) {
    Variable variable = variable(type);
    store(path, variable, value);
    return new Datum.Late(variable);
  }

  /** Ends a path, and returns those on which a condition holds and fails. */
  List<Path> split(Path path, Expression condition) {
    Node branch = add(path, Plain.BRANCH);
    branch.values = List.of(condition);
    branch.arms = List.of(new Code(path.code), new Code(path.code));
    end(path);
    return branch.arms.stream().map(arm -> start(arm, path.memory)).toList();
  }

  /** Ends some paths, and returns the one that goes on for them all. */
  Path join(List<Path> paths) {
    if (paths.size() == 1) {
      return paths.get(0);
    }
    Code shared = paths.stream().map(path -> path.code).reduce(Code::shared).orElseThrow();
    Path joined = merged(paths, shared);
    spend(live.size());
    List<Path> others =
        live.stream().filter(path -> path != joined && path.code.shared(shared) == shared).toList();
    if (others.isEmpty()) {
      return joined;
    }
    flagged = true;
    Variable flag = variable(Datum.BOOL);
    paths.forEach(path -> store(path, flag, Expression.of(true)));
    others.forEach(path -> store(path, flag, Expression.of(false)));
    List<Path> arms = split(joined, flag);
    end(arms.get(1));
    return arms.get(0);
  }

  /** Ends some paths, each with its values stored, and starts one with those in other code. */
  Path merged(List<Path> paths, Code code) {
    Map<Place, Datum> memory = new LinkedHashMap<>();
    paths.forEach(path -> memory.putAll(path.memory));
    spend((long) paths.size() * memory.size() / Long.SIZE);
    memory.replaceAll((place, any) -> common(paths, place));
    paths.forEach(this::end);
    return start(code, memory);
  }

  private Datum common(List<Path> paths, Place place) {
    Datum common = Unknown.UNDEFINED;
    boolean same = true;
    boolean everywhere = true;
    for (Path path : paths) {
      Datum own = path.get(place);
      if (own == Unknown.UNDEFINED) {
        everywhere = false;
      } else if (common != Unknown.UNDEFINED && !common.equals(own)) {
        if (own.type() == null || !Objects.equals(own.type(), common.type())) {
          return Unknown.VARYING;
        }
        same = false;
      } else {
        common = own;
      }
    }
    Type type = common.type();
    if (type == null || (same && (everywhere || !(common instanceof Datum.Late)))) {
      return common;
    }
    Variable variable = variable(type);
    paths.forEach(path -> store(path, variable, path.get(place).as(type)));
    return new Datum.Late(variable);
  }

  private static Place selector(int target) {
    return new Place(Place.GLOBAL, "<to>", target);
  }

  /** Has a path remember which of some blocks it goes to. */
  void remember(Path path, List<Integer> targets) {
    spend(targets.size());
    for (int target : targets.subList(0, targets.size() - 1)) {
      path.memory.put(selector(target), Datum.Whole.of(path.target == target));
    }
  }

  /** Splits a path by the block that it remembers. */
  List<Path> scatter(Path path, List<Integer> targets) {
    List<Datum> chosen = targets.stream().map(target -> path.get(selector(target))).toList();
    targets.forEach(target -> path.memory.remove(selector(target)));
    List<Path> paths = new ArrayList<>();
    Path rest = path;
    int i = 0;
    for (; i < targets.size() - 1 && !chosen.get(i).equals(Datum.Whole.of(true)); i++) {
      if (chosen.get(i) instanceof Datum.Late flag) {
        List<Path> arms = split(rest, flag.variable());
        arms.get(0).target = targets.get(i);
        paths.add(arms.get(0));
        rest = arms.get(1);
      }
    }
    rest.target = targets.get(i);
    paths.add(rest);
    return paths;
  }

  /** Notes a loop that is entered in several places. */
  void flag() {
    flagged = true;
  }
}
