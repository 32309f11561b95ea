package dev.qpare.pass;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A typed option of a pass.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final T fallback;
  private final String description;
  // Null for a pipeline, which only the pipeline parser can read.
  private final @Nullable Function<String, T> parser;

  private Option(
      String name, T fallback, String description, @Nullable Function<String, T> parser) {
    this.name = name;
    this.fallback = fallback;
    this.description = description;
    this.parser = parser;
  }

  /** Returns an option whose value is an integer. */
  public static Option<Integer> ofInt(String name, int fallback, String description) {
    return new Option<>(name, fallback, description, Integer::valueOf);
  }

  /** Returns an option whose value is a finite number. */
  public static Option<Double> ofDouble(String name, double fallback, String description) {
    return new Option<>(name, fallback, description, text -> new BigDecimal(text).doubleValue());
  }

  /** Returns an option whose value is {@code true} or {@code false}. */
  public static Option<Boolean> ofBoolean(String name, boolean fallback, String description) {
    return new Option<>(name, fallback, description, Option::truth);
  }

  /**
   * Returns an option whose value is a pass, a named pipeline, or a pipeline in brackets. It is
   * empty by default.
   */
  public static Option<Pipeline> ofPipeline(String name, String description) {
    return new Option<>(name, new Pipeline(List.of()), description, null);
  }

  private static Boolean truth(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(text);
    }
    return Boolean.valueOf(text);
  }

  /** Returns its name in a pipeline. */
  public String name() {
    return name;
  }

  /** Returns one line for {@code qpare passes}. */
  public String description() {
    return description;
  }

  T fallback() {
    return fallback;
  }

  T parse(String text) {
    return Objects.requireNonNull(parser).apply(text);
  }

  /** Returns the option with its default, as {@code name=value}. */
  @Override
  public String toString() {
    return name + "=" + (parser == null ? "(...)" : fallback);
  }
}
