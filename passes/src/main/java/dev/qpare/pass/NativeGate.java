package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import java.util.List;

/**
 * A vendor's gate, which {@code --basis} may name. It stands for a gate that a basis can have: the
 * result is written with that one, and then each of those is replaced by a recipe.
 */
public final class NativeGate extends Extension {
  private final Gate standsFor;
  private final Circuit recipe;
  private final List<String> parameters;

  private NativeGate(
      String name, String description, Gate standsFor, Circuit recipe, List<String> parameters) {
    super(name, description);
    this.standsFor = standsFor;
    this.recipe = recipe;
    this.parameters = parameters;
  }

  /**
   * Returns a native gate. Its recipe is checked before it is used.
   *
   * @param standsFor a gate on one or two qubits, such as {@code cx}, {@code rzz} or {@code sx}
   * @param recipe a program that defines the gate, in words that OpenQASM 2 and 3 share, and that
   *     equals {@code standsFor} up to a constant phase. Outputs take their definition from it
   * @param parameters the recipe's inputs, one for each angle of {@code standsFor}
   */
  public static NativeGate of(
      String name, String description, Gate standsFor, Circuit recipe, String... parameters) {
    Gate known = Gate.named(name);
    if (known != null && (known == standsFor || known.isPrimitive())) {
      throw new IllegalArgumentException("'" + name + "' is written by qpare itself");
    }
    if (standsFor.qubitCount() > 2
        || recipe.qubitCount() != standsFor.qubitCount()
        || parameters.length != standsFor.angleCount()) {
      throw new IllegalArgumentException(
          "the recipe of '"
              + name
              + "' needs the qubits and angles of a gate on one or two qubits");
    }
    return new NativeGate(name, description, standsFor, recipe, List.of(parameters));
  }

  /** Returns the gate that it replaces. */
  public Gate standsFor() {
    return standsFor;
  }

  /** Returns the program that defines it, and writes {@link #standsFor()} with it. */
  public Circuit recipe() {
    return recipe;
  }

  /** Returns the names of the recipe's inputs. */
  public List<String> parameters() {
    return parameters;
  }
}
