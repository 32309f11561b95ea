package dev.qpare.passes.shared;

import dev.qpare.pass.Option;
import dev.qpare.pass.PassFactory;
import java.util.List;

/** What {@code qpare passes} says of one of our own passes. */
public abstract class BuiltInPass implements PassFactory {
  private final String name;
  private final String description;
  private final List<Option<?>> options;

  /** The description is one sentence. */
  protected BuiltInPass(String name, String description, Option<?>... options) {
    this.name = name;
    this.description = description;
    this.options = List.of(options);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final List<Option<?>> options() {
    return options;
  }
}
