package dev.qpare.testkit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One scope of a running program. All kinds of names share it, so a variable can hide a gate. */
final class Names {
  sealed interface Meaning {}

  record Qubits(List<Integer> wires, boolean single) implements Meaning {}

  /** A gate or a subroutine. */
  record Definition(Syntax.Statement statement) implements Meaning {}

  /** Storage. All types but the real ones have a cell for each bit, which aliases share. */
  record Variable(Type type, List<Cell> cells) implements Meaning {
    static Variable unset(Type type) {
      List<Cell> cells = new ArrayList<>();
      for (int i = type.isReal() ? 1 : type.width(); i > 0; i--) {
        cells.add(new Cell());
      }
      return new Variable(type, cells);
    }

    static Variable holding(Value value) {
      return unset(value.type()).set(value);
    }

    boolean isSet() {
      for (Cell cell : cells) {
        if (Double.isNaN(cell.content)) {
          return false;
        }
      }
      return true;
    }

    Value get() {
      if (!isSet()) {
        throw new IllegalArgumentException("a variable is read before it has a value");
      } else if (type.isReal()) {
        return new Value(type, 0, cells.get(0).content);
      }
      long bits = 0;
      for (int i = 0; i < cells.size(); i++) {
        bits |= (long) cells.get(i).content << i;
      }
      return Value.of(bits).as(type);
    }

    Variable set(Value value) {
      Value converted = value.as(type);
      for (int i = 0; i < cells.size(); i++) {
        cells.get(i).content =
            type.isReal() ? converted.real() : (double) ((converted.whole() >> i) & 1);
      }
      return this;
    }
  }

  static final class Cell {
    double content = Double.NaN;
  }

  private static final Map<String, Double> CONSTANTS =
      Map.of(
          "pi",
          Math.PI,
          "π",
          Math.PI,
          "tau",
          2 * Math.PI,
          "τ",
          2 * Math.PI,
          "euler",
          Math.E,
          "ℇ",
          Math.E);

  private final Map<String, Meaning> meanings = new HashMap<>();
  private final @Nullable Names outer;

  Names(@Nullable Names outer) {
    this.outer = outer;
  }

  void declare(String name, Meaning meaning) {
    if (meanings.put(name, meaning) != null) {
      throw new IllegalArgumentException("'" + name + "' is declared twice in one scope");
    }
  }

  @Nullable Meaning find(String name) {
    Meaning meaning = meanings.get(name);
    if (meaning != null) {
      return meaning;
    } else if (outer != null) {
      return outer.find(name);
    } else if (name.startsWith("$")) {
      return new Qubits(List.of(Integer.valueOf(name.substring(1))), true);
    }
    Double constant = CONSTANTS.get(name);
    return constant == null ? null : Variable.holding(Value.of(constant));
  }
}
