package dev.qpare.pass;

import java.util.Map;

/** What a pipeline's text gives to one pass. */
public final class PassArguments {
  private final Map<String, String> values;
  private final Pipeline body;

  PassArguments(Map<String, String> values, Pipeline body) {
    this.values = values;
    this.body = body;
  }

  /** Returns an option's value. */
  public <T> T get(Option<T> option) {
    String text = values.get(option.name());
    return text == null ? option.fallback() : option.parse(text);
  }

  /** Returns the pipeline in brackets, which is empty for a pass that takes none. */
  public Pipeline body() {
    return body;
  }
}
