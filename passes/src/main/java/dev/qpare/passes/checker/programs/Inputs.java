package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Symbols;
import dev.qpare.passes.checker.programs.Values.Value;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The globals of two programs, and the values of their inputs that they are run on. */
final class Inputs {
  private static final int MOST_BITS = 4;
  private static final int BITS_OF_AN_INTEGER = 2;

  // By program, since a local of one may have the name of a global that only the other has.
  private final List<Set<Variable>> globals = List.of(new LinkedHashSet<>(), new LinkedHashSet<>());
  private final Set<Variable> inputs = new LinkedHashSet<>();
  private boolean alike = true;

  Inputs(Circuit a, Circuit b) {
    Map<String, Variable> first = globalsOf(a);
    Map<String, Variable> second = globalsOf(b);
    Set<String> used = new HashSet<>();
    noteUses(a.body(), used);
    noteUses(b.body(), used);
    for (Map<String, Variable> own : List.of(first, second)) {
      for (Variable variable : own.values()) {
        Variable twin = (own == first ? second : first).get(variable.name());
        boolean input = isInput(variable) && used.contains(variable.name());
        if (input
            || (variable.type().is(Type.Kind.BIT) && variable.role() != Variable.Role.CONST)) {
          alike &=
              twin != null
                  && isInput(twin) == isInput(variable)
                  && isLike(twin.type(), variable.type());
        }
        globals.get(own == first ? 0 : 1).add(variable);
        if (input) {
          inputs.add(variable);
        }
      }
    }
    // A circuit that was built in code may declare none of its bits.
    for (Circuit circuit :
        first.isEmpty() && second.isEmpty() ? List.of(a, b) : List.<Circuit>of()) {
      circuit
          .body()
          .effects()
          .writes()
          .forEach(cell -> globals.forEach(own -> own.add(cell.variable())));
    }
  }

  private static Map<String, Variable> globalsOf(Circuit circuit) {
    Map<String, Variable> all = new TreeMap<>();
    circuit.bitRegisters().forEach(register -> all.put(register.name(), Variable.of(register)));
    for (Declaration declaration : circuit.declarations()) {
      if (declaration.statement() != null) {
        all.put(declaration.name(), declaration.statement().variable());
      }
    }
    for (int op = 0; op < circuit.body().size(); op++) {
      if (circuit.body().instruction(op) instanceof Statement.Declare declare) {
        all.put(declare.variable().name(), declare.variable());
      }
    }
    return all;
  }

  /** A symbol counts only where classical code reads it, and not in an angle. */
  private static void noteUses(Block body, Set<String> used) {
    Primitives.holds(
        body,
        instruction -> {
          List<Expression> parts =
              instruction instanceof Measure measure
                  ? List.of(measure.bit())
                  : instruction.expressions();
          for (Expression part : parts) {
            part.effects().reads().forEach(cell -> used.add(cell.variable().name()));
          }
          return false;
        });
  }

  private static boolean isInput(Variable variable) {
    return variable.role() == Variable.Role.INPUT || variable.role() == Variable.Role.SYMBOL;
  }

  private static boolean isLike(Type one, Type other) {
    return one.kind() == other.kind()
        && (one.is(Type.Kind.FLOAT) || Math.abs(one.width()) == Math.abs(other.width()));
  }

  /** Returns whether the programs have the same results, and the same inputs among those in use. */
  boolean areAlike() {
    return alike;
  }

  /** Returns whether the trials cover every value of every input. */
  boolean areCovered() {
    return bits() <= MOST_BITS && inputs.stream().allMatch(Inputs::isBits);
  }

  private static boolean isBits(Variable input) {
    return input.type().is(Type.Kind.BOOL) || input.type().is(Type.Kind.BIT);
  }

  private static int bitsOf(Variable input) {
    return isBits(input) ? Math.abs(input.type().width()) : BITS_OF_AN_INTEGER;
  }

  private long bits() {
    return inputs.stream().mapToLong(Inputs::bitsOf).sum();
  }

  int trials() {
    return 1 << Math.min(bits(), MOST_BITS);
  }

  /**
   * Returns the values of a trial. A real input that classical code reads is fixed in angles too.
   */
  Map<Variable, Value> values(int trial, Symbols symbols) {
    Map<Variable, Value> values = new LinkedHashMap<>();
    int next = 0;
    for (Variable input : inputs) {
      BigInteger whole = BigInteger.ZERO;
      for (int bit = 0; bit < Math.min(bitsOf(input), Long.SIZE); bit++) {
        whole = (trial >> (next++ % MOST_BITS) & 1) == 0 ? whole : whole.setBit(bit);
      }
      if (input.type().is(Type.Kind.FLOAT)) {
        double real = 0.7390851332 * (whole.intValue() + values.size()) - 0.3;
        symbols.fix(input.name(), real);
        values.put(input, new Value(real, null, 0));
      } else {
        values.put(input, Value.of(whole, 0));
      }
    }
    return values;
  }

  /** Returns each program's memory. An input that cannot hold its value stays without one. */
  List<Memory> memories(Map<Variable, Value> values) {
    List<Memory> memories = globals.stream().map(Memory::new).toList();
    for (Memory memory : memories) {
      values.forEach((input, value) -> memory.write(input, value, Type.of(Type.Kind.UNKNOWN)));
    }
    return memories;
  }
}
