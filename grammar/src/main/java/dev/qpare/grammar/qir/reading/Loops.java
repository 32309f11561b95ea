package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.reading.Code.Plain;
import dev.qpare.grammar.qir.reading.Datum.Place;
import dev.qpare.grammar.qir.reading.Datum.Unknown;
import dev.qpare.grammar.qir.reading.FlowGraph.Part;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Position;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows one loop. It is unrolled if constants decide its length, and otherwise kept; but one
 * whose qubits depend on the round can only be unrolled, whatever ends it.
 */
final class Loops {
  /** Follows a round from its paths, and hands over each path as it leaves the round. */
  interface Round {
    void follow(List<Path> entering, Consumer<Path> leaving);
  }

  private final Paths paths;
  private final List<Integer> entries;
  private final Round round;

  Loops(Paths paths, Part loop, Round round) {
    this.paths = paths;
    entries = loop.entries();
    this.round = round;
  }

  /** Returns the paths that leave the loop. */
  List<Path> follow(List<Path> entering) {
    if (entries.size() > 1) {
      paths.flag();
    }
    Position position = paths.position;
    Paths.Mark mark = paths.mark(gather(entering));
    List<Path> leaving = unrolled(paths.restart(mark), false);
    if (leaving != null) {
      return leaving;
    }
    try {
      return kept(mark, position);
    } catch (NotConstant varying) {
      Position where = paths.position;
      try {
        return Objects.requireNonNull(unrolled(paths.restart(mark), true));
      } catch (CircuitException endless) {
        throw new CircuitException(
            varying.getMessage() + ", and its loop cannot be unrolled: " + endless.getMessage(),
            where);
      }
    }
  }

  private Path gather(List<Path> entering) {
    entering.forEach(path -> paths.remember(path, entries));
    return paths.join(entering);
  }

  private List<Path> once(Path start, Consumer<Path> exits, Consumer<Path> each) {
    List<Path> again = new ArrayList<>();
    round.follow(
        paths.scatter(start, entries),
        path -> {
          each.accept(path);
          if (entries.contains(path.target)) {
            again.add(path);
          } else {
            exits.accept(path);
          }
        });
    return again;
  }

  /** Unless it is forced, gives up on a loop that is long or may end in any of several rounds. */
  private @Nullable List<Path> unrolled(Path start, boolean forced) {
    long most = paths.steps() + paths.limits.unrolling();
    List<Path> exits = new ArrayList<>();
    List<Path> again = once(start, exits::add, path -> {});
    while (!again.isEmpty()) {
      if (!forced && (!exits.isEmpty() || paths.steps() > most)) {
        return null;
      }
      again = once(gather(again), exits::add, path -> {});
    }
    return exits;
  }

  /** Assumes that no value changes from round to round, and tries again with each that does. */
  private List<Path> kept(Paths.Mark mark, Position position) {
    Map<Place, Datum> carried = new LinkedHashMap<>();
    while (true) {
      Path outside = paths.restart(mark);
      paths.position = position;
      assign(outside, carried);
      Code body = new Code(outside.code);
      paths.add(outside, Plain.LOOP).arms = List.of(body);
      paths.end(outside);
      outside.memory.putAll(carried);
      List<Path> exits = new ArrayList<>();
      List<Path> again = once(paths.start(body, outside.memory), exits::add, paths::end);
      again.forEach(path -> paths.remember(path, entries));
      if (!widen(carried, outside, again)) {
        for (Path path : again) {
          assign(path, carried);
          paths.add(path, Plain.CONTINUE);
        }
        return exits.isEmpty() ? exits : leave(exits, outside.code);
      }
    }
  }

  private boolean widen(Map<Place, Datum> carried, Path assumed, List<Path> again) {
    boolean widened = false;
    for (Path path : again) {
      for (Map.Entry<Place, Datum> entry : path.memory.entrySet()) {
        Datum before = assumed.get(entry.getKey());
        Datum after = entry.getValue();
        Type type = after.type();
        boolean fits = type != null && (before == Unknown.UNDEFINED || type.equals(before.type()));
        if (!after.equals(before)
            && after != Unknown.UNDEFINED
            && before != Unknown.VARYING
            && !(fits && carried.containsKey(entry.getKey()))) {
          Datum wider =
              fits && type != null ? new Datum.Late(paths.variable(type)) : Unknown.VARYING;
          carried.put(entry.getKey(), wider);
          assumed.memory.put(entry.getKey(), wider);
          widened = true;
        }
      }
    }
    return widened;
  }

  /** All values are read before any is stored, as one may be another's last. */
  private void assign(Path path, Map<Place, Datum> carried) {
    Map<Variable, Expression> stores = new LinkedHashMap<>();
    carried.forEach(
        (place, holder) -> {
          if (holder instanceof Datum.Late held && !path.get(place).equals(holder)) {
            Type type = held.variable().type();
            stores.put(
                held.variable(), paths.hold(path, type, path.get(place).as(type)).variable());
          }
        });
    stores.forEach((variable, value) -> paths.store(path, variable, value));
  }

  private List<Path> leave(List<Path> exits, Code outside) {
    List<Integer> targets = exits.stream().map(path -> path.target).distinct().toList();
    exits.forEach(path -> paths.remember(path, targets));
    Path after = paths.merged(exits, outside);
    exits.forEach(path -> paths.add(path, Plain.BREAK));
    return paths.scatter(after, targets);
  }
}
