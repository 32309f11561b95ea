package dev.qpare.pass;

import dev.qpare.ir.Circuit;

/** Watches a run: timing, counts and progress are listeners, not code in passes. */
public interface PassListener {
  /** Called before each pass, nested ones too. The text has its options and its pipeline. */
  default void beforePass(String name, String text, Circuit circuit) {}

  /** Called after each pass, with its result. */
  default void afterPass(String name, Circuit circuit) {}

  /** Called, from any thread, with the fewest CNOTs that a search has reached. */
  default void progress(long cnots) {}

  /** Called when the running pass leaves work out, with a phrase that says what and why. */
  default void skipped(String whatAndWhy) {}

  /** Called when a pass has made one circuit from another on the way to its result. */
  default void derived(Circuit from, Circuit to) {}
}
