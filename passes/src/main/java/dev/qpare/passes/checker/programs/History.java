package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Effects;
import dev.qpare.ir.Effects.Cell;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What the statements and measurements of a block have done to its variables so far. */
final class History {
  // Each is the number of statements up to the last that did so.
  private final Map<Cell, Integer> lastUses = new HashMap<>();
  private final Map<Variable, Integer> lastUsesOfAnyPart = new HashMap<>();
  private final Map<Variable, Integer> lastWrites = new HashMap<>();
  private int lastUseOfAll;
  private int statements;

  // By register and bit, the number of measurements into it.
  private final Map<Variable, Map<Integer, Integer>> measurements = new HashMap<>();

  void ran(Effects effects) {
    statements++;
    if (effects.usesAnyVariable() || effects.mayLeave()) {
      lastUseOfAll = statements;
    }
    for (Set<Cell> cells : List.of(effects.reads(), effects.writes())) {
      for (Cell cell : cells) {
        lastUses.put(cell, statements);
        lastUsesOfAnyPart.put(cell.variable(), statements);
      }
    }
    effects.writes().forEach(cell -> lastWrites.put(cell.variable(), statements));
  }

  void measured(Measure measure) {
    for (Cell cell : measure.effects().writes()) {
      measurements
          .computeIfAbsent(cell.variable(), register -> new TreeMap<>())
          .merge(cell.index(), 1, Integer::sum);
    }
  }

  /** Returns the last statement that a measurement may not be moved before. */
  int lastUse(Measure measure) {
    int last = measure.effects().usesAnyVariable() ? statements : lastUseOfAll;
    for (Cell cell : measure.effects().writes()) {
      int whole = lastUses.getOrDefault(new Cell(cell.variable(), Cell.WHOLE), 0);
      int own =
          cell.index() == Cell.WHOLE
              ? lastUsesOfAnyPart.getOrDefault(cell.variable(), 0)
              : lastUses.getOrDefault(cell, 0);
      last = Math.max(last, Math.max(whole, own));
    }
    return last;
  }

  /** Returns a text that changes whenever what is read may have changed. */
  String of(Effects reading) {
    Set<String> parts = new TreeSet<>();
    for (Cell cell : reading.reads()) {
      Map<Integer, Integer> counts = measurements.getOrDefault(cell.variable(), Map.of());
      parts.add(
          (cell.variable() + "[" + cell.index() + "] ")
              + Math.max(lastUseOfAll, lastWrites.getOrDefault(cell.variable(), 0))
              + (cell.index() == Cell.WHOLE
                  ? counts.toString()
                  : " " + counts.get(cell.index()) + " " + counts.get(Cell.WHOLE)));
    }
    return parts.toString();
  }
}
