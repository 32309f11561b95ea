package dev.qpare.ir.evaluation;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Names new locals so that none hides a name that is in scope. */
public final class LocalNames {
  private final Set<String> taken;
  private final List<String> locals = new ArrayList<>();
  private final boolean numbered;

  /** If {@code numbered}, a local's name is the number of those around it, whatever it was. */
  LocalNames(Set<String> globals, boolean numbered) {
    taken = new HashSet<>(globals);
    this.numbered = numbered;
  }

  /** Returns the names that a circuit declares outside any block. */
  public static Set<String> globalsOf(Circuit circuit) {
    Set<String> names = new HashSet<>(Set.of("pi"));
    circuit.qubitRegisters().forEach(register -> names.add(register.name()));
    circuit.bitRegisters().forEach(register -> names.add(register.name()));
    circuit.declarations().forEach(declaration -> names.add(declaration.name()));
    Block body = circuit.body();
    for (int op = 0; op < body.size(); op++) {
      Instruction instruction = body.instruction(op);
      if (instruction instanceof Statement.Declare declare) {
        names.add(declare.variable().name());
      } else if (instruction instanceof Statement.Extern extern) {
        names.add(extern.routine().name());
      } else if (instruction instanceof Subroutine subroutine) {
        names.add(subroutine.name());
      }
    }
    return names;
  }

  /** Returns the wanted name or, if that is taken, the first free one with a number after it. */
  public static String free(String wanted, Predicate<String> taken) {
    String name = wanted;
    for (int suffix = 1; taken.test(name); suffix++) {
      name = wanted + "_" + suffix;
    }
    return name;
  }

  /** Returns the variable under a name that is its own until its scope is left. */
  Variable claim(Variable variable) {
    String name = numbered ? "#" + locals.size() : free(variable.name(), taken::contains);
    taken.add(name);
    locals.add(name);
    return variable.named(name);
  }

  int enter() {
    return locals.size();
  }

  void leave(int entered) {
    while (locals.size() > entered) {
      taken.remove(locals.remove(locals.size() - 1));
    }
  }
}
