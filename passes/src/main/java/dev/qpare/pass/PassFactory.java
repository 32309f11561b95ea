package dev.qpare.pass;

import java.util.List;

/** Makes a pass from its text form, {@code name{option=value}(pipeline)}. */
public interface PassFactory {
  /** Returns the factory of a pass that has no options. */
  static PassFactory of(String name, String description, Pass pass) {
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

  /** Makes the pass. */
  Pass create(PassArguments arguments);
}
