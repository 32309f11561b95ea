package dev.qpare.ir.internal;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a source showed of the tool that wrote it, so that the printer can give that tool what it
 * reads. A habit travels among a circuit's declarations, and has no bearing on its meaning.
 */
public enum Habit {
  /** Braket's names, with no include. */
  BRAKET,
  /** Quantinuum's include. */
  HQSLIB1,
  /** Its extended form. */
  HQSLIB1_DEV,
  /** OpenQASM 3 that relies on neither an include nor undefined gates. */
  NO_INCLUDE,
  /** OpenQASM 3 for a reader that lacks {@code gphase}. */
  NO_GPHASE,
  /** Rotations about Z are written {@code rz}, never {@code p}. */
  RZ,
  /** A basis was asked for, so each gate is written as the one that it is. */
  FIXED_GATES,
  /**
   * Braket's devices list different gates. Its words are those that the source is known to have.
   */
  DEVICE_GATES,
  /** Braket counts only the qubits in use. Its words are those that the source does not use. */
  UNUSED_QUBITS,
  /** Feynman's additions to {@code .qc}: rotations and {@code cz}. */
  FEYNMAN;

  private static final String KEYWORD = "dialect";

  /** Returns whether a declaration is a habit. */
  public static boolean isHabit(Declaration declaration) {
    return declaration.keyword().equals(KEYWORD);
  }

  /** Returns this habit as a declaration, whose name no program can use. */
  public Declaration declaration() {
    return declaration(List.of());
  }

  /** Returns this habit as a declaration that holds some words. */
  public Declaration declaration(Collection<String> words) {
    return new Declaration(KEYWORD, "<" + name() + ">", String.join(" ", words));
  }

  /** Returns the words of this habit in a circuit, or null if the circuit lacks it. */
  public @Nullable List<String> wordsIn(Circuit circuit) {
    for (Declaration declaration : circuit.declarations()) {
      if (is(declaration)) {
        return List.of(declaration.text().split(" "));
      }
    }
    return null;
  }

  /** Returns whether a circuit has this habit. */
  public boolean isIn(Circuit circuit) {
    return wordsIn(circuit) != null;
  }

  /** Returns the circuit with this habit. */
  public Circuit addedTo(Circuit circuit) {
    List<Declaration> all = new ArrayList<>(removedFrom(circuit).declarations());
    all.add(declaration());
    return circuit.withDeclarations(all);
  }

  /** Returns the circuit without this habit: itself, if it lacks it. */
  public Circuit removedFrom(Circuit circuit) {
    return isIn(circuit)
        ? circuit.withDeclarations(circuit.declarations().stream().filter(d -> !is(d)).toList())
        : circuit;
  }

  private boolean is(Declaration declaration) {
    return isHabit(declaration) && declaration.name().equals("<" + name() + ">");
  }
}
