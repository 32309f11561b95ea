package dev.qpare.pass;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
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
  private final String kind;
  private final String fallbackText;
  // Null for a pipeline, which only the pipeline parser can read.
  private final @Nullable Function<String, T> parser;

  private Option(
      String name,
      T fallback,
      String fallbackText,
      String kind,
      String description,
      @Nullable Function<String, T> parser) {
    this.name = name;
    this.fallback = fallback;
    this.fallbackText = fallbackText;
    this.kind = kind;
    this.description = description;
    this.parser = parser;
  }

  private static <T> Option<T> plain(
      String name, T fallback, String kind, String description, Function<String, T> parser) {
    return new Option<>(name, fallback, fallback.toString(), kind, description, parser);
  }

  /** Returns an option whose value is an integer. */
  public static Option<Integer> ofInt(String name, int fallback, String description) {
    return plain(name, fallback, "a whole number", description, Integer::valueOf);
  }

  /** Returns an option whose value is a finite number. */
  public static Option<Double> ofDouble(String name, double fallback, String description) {
    return plain(name, fallback, "a number", description, Option::finite);
  }

  /** Returns an option whose value is {@code true} or {@code false}. */
  public static Option<Boolean> ofBoolean(String name, boolean fallback, String description) {
    return plain(name, fallback, "true or false", description, Option::truth);
  }

  /** Returns an option whose value is any text without spaces, brackets, commas or {@code =}. */
  public static Option<String> ofWord(String name, String fallback, String description) {
    return plain(name, fallback, "a word", description, String::valueOf);
  }

  /** Returns an option whose value is a constant of an enum, in lower case and with hyphens. */
  public static <E extends Enum<E>> Option<E> ofChoice(
      String name, E fallback, String description) {
    Set<E> all = EnumSet.allOf(fallback.getDeclaringClass());
    return new Option<>(
        name,
        fallback,
        word(fallback),
        "one of " + words(all, ", "),
        description,
        text -> chosen(all, text));
  }

  /** Returns an option whose value is one or more such constants, joined by {@code +}. */
  public static <E extends Enum<E>> Option<Set<E>> ofChoices(
      String name, EnumSet<E> fallback, String description) {
    Set<E> all = EnumSet.complementOf(fallback);
    all.addAll(fallback);
    Function<String, Set<E>> parser =
        text -> {
          Set<E> some = new TreeSet<>();
          for (String word : text.split("\\+", -1)) {
            some.add(chosen(all, word));
          }
          return Collections.unmodifiableSet(some);
        };
    return new Option<>(
        name,
        Collections.unmodifiableSet(fallback.clone()),
        words(fallback, "+"),
        "any of " + words(all, ", ") + ", joined by +",
        description,
        parser);
  }

  /**
   * Returns an option whose value is a pass, a named pipeline, or a pipeline in brackets. It is
   * empty by default.
   */
  public static Option<Pipeline> ofPipeline(String name, String description) {
    return new Option<>(name, Pipeline.EMPTY, "(...)", "a pipeline", description, null);
  }

  private static Double finite(String text) {
    double value = new BigDecimal(text).doubleValue();
    if (Double.isInfinite(value)) {
      throw new IllegalArgumentException(text);
    }
    return value;
  }

  private static Boolean truth(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(text);
    }
    return Boolean.valueOf(text);
  }

  private static <E extends Enum<E>> E chosen(Set<E> choices, String text) {
    for (E choice : choices) {
      if (word(choice).equals(text)) {
        return choice;
      }
    }
    throw new IllegalArgumentException(text);
  }

  private static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String words(Set<? extends Enum<?>> choices, String separator) {
    StringJoiner words = new StringJoiner(separator);
    for (Enum<?> choice : choices) {
      words.add(word(choice));
    }
    return words.toString();
  }

  /** Returns what its value may be, as in "a whole number" or "one of placed, free". */
  public String kind() {
    return kind;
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
    return name + "=" + fallbackText;
  }
}
