package dev.qpare.pass;

/** What a {@link PassProvider} may offer beside passes. Threads may share one. */
public abstract sealed class Extension permits CostFunction, Decomposition, NativeGate, Placer {
  private final String name;
  private final String description;

  Extension(String name, String description) {
    this.name = name;
    this.description = description;
  }

  /** Returns the name by which a user asks for it, which no other of its kind may have. */
  public final String name() {
    return name;
  }

  /** Returns one line for {@code qpare passes}. */
  public final String description() {
    return description;
  }
}
