package dev.qpare.ir.internal;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import org.jspecify.annotations.Nullable;

/** What a circuit keeps of the QIR module that it came from. Each travels as a habit does. */
public enum QirNote {
  /** The module's text without its code. */
  MODULE,
  /**
   * The records that end the program, and its return, a line each. They read bits and global
   * variables, whose last values every pass keeps, and two modules are equal only if these are.
   */
  OUTPUT,
  /** The entry point starts the runtime. */
  INITIALIZES,
  /** No qubit is used after its measurement, and there is no classical code. */
  MEASURES_LAST,
  /** Gates, measurements and records each have a basic block. */
  SECTIONS,
  /** Some branches do not nest, so the blocks after them stand under conditions of their own. */
  BLOCK_BY_BLOCK;

  private static final String KEYWORD = Habit.RZ.declaration().keyword();

  private final String key = "<QIR_" + name() + ">";

  /** Returns this note as a declaration. */
  public Declaration declaration(String text) {
    return new Declaration(KEYWORD, key, text);
  }

  /** Returns this note's text, or null if a circuit lacks it. */
  public @Nullable String textIn(Circuit circuit) {
    for (Declaration declaration : circuit.declarations()) {
      if (Habit.isHabit(declaration) && declaration.name().equals(key)) {
        return declaration.text();
      }
    }
    return null;
  }

  /** Returns whether a circuit has this note. */
  public boolean isIn(Circuit circuit) {
    return textIn(circuit) != null;
  }

  /** Returns whether both circuits came from QIR, and end in other records. */
  public static boolean outputsDiffer(Circuit a, Circuit b) {
    String first = OUTPUT.textIn(a);
    String second = OUTPUT.textIn(b);
    return first != null && second != null && !first.equals(second);
  }
}
