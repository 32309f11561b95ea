package dev.qpare.grammar.qir.writing;

import dev.qpare.ir.Effects.Cell;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The ways into a block, each with the values that some cells have on it. */
final class Edges {
  final String label;

  private final Emitter out;
  private final Map<Cell, Held> values;
  private final Collection<Cell> cells;
  private final Map<String, Map<Cell, Held>> arrivals = new LinkedHashMap<>();
  private final Map<Cell, Emitter.Phi> phis = new LinkedHashMap<>();

  Edges(String purpose, Emitter out, Map<Cell, Held> values, Collection<Cell> cells) {
    label = out.label(purpose);
    this.out = out;
    this.values = values;
    this.cells = cells;
  }

  /** Notes that the present block may branch here. */
  void arrive() {
    Map<Cell, Held> now = new HashMap<>();
    cells.forEach(cell -> now.put(cell, Objects.requireNonNull(values.get(cell))));
    arrivals.put(out.block(), now);
    phis.forEach((cell, phi) -> phi.from(out.block(), Objects.requireNonNull(now.get(cell))));
  }

  /** Ends the present block, if there is one, with a jump here. */
  void jump() {
    if (out.isOpen()) {
      arrive();
      out.jump(label);
    }
  }

  /** Starts the block, if anything leads to it. A loop's head will get more edges later. */
  void open(boolean head) {
    if (arrivals.isEmpty()) {
      return;
    }
    out.open(label);
    for (Cell cell : cells) {
      List<Held> incoming =
          arrivals.values().stream().map(each -> Objects.requireNonNull(each.get(cell))).toList();
      Held value = incoming.get(0);
      if (!value.equals(Variables.IN_RESULT)
          && (head || !incoming.stream().allMatch(value::equals))) {
        Emitter.Phi phi = out.phi(value);
        Iterator<Held> next = incoming.iterator();
        arrivals.keySet().forEach(block -> phi.from(block, next.next()));
        phis.put(cell, phi);
        value = phi.value;
      }
      values.put(cell, value);
    }
  }
}
