package dev.qpare.pass;

import java.util.List;

/** Makes a pass from its text form, {@code name{option=value}(pipeline)}. */
public interface PassFactory {
  /** Returns the factory of a pass that has no options. */
  static PassFactory of(String name, String description, Pass pass) {
    return of(name, description, Role.REWRITE, pass);
  }

  /** Returns the factory of a pass that has no options, such as a router or one that follows it. */
  static PassFactory of(String name, String description, Role role, Pass pass) {
    return new PassFactory() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public String description() {
        return description;
      }

      @Override
      public Role role(PassArguments arguments) {
        return role;
      }

      @Override
      public Pass create(PassArguments arguments) {
        return pass;
      }
    };
  }

  /** Returns the name: lower-case letters, digits and hyphens. */
  String name();

  /** Returns one line for {@code qpare passes}. */
  String description();

  /** Returns the options that the pass takes. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** Returns whether a pipeline in brackets must follow the name. */
  default boolean takesPipeline() {
    return false;
  }

  /** Returns whether the passes in its brackets are alternatives, and so need no sensible order. */
  default boolean takesAlternatives() {
    return false;
  }

  /**
   * Returns where the pass belongs in a pipeline. One that only rewrites cannot hold passes that
   * place or route.
   */
  default Role role(PassArguments arguments) {
    return Role.REWRITE;
  }

  /** Makes the pass. Arguments that make no sense are an IllegalArgumentException. */
  Pass create(PassArguments arguments);
}
