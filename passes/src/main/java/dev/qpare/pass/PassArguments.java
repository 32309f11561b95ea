package dev.qpare.pass;

import java.util.Map;

/** What a pipeline's text gives to one pass. */
public final class PassArguments {
  private final Map<String, Object> values;
  private final Pipeline body;

  PassArguments(Map<String, Object> values, Pipeline body) {
    this.values = values;
    this.body = body;
  }

  /** Returns an option's value. */
  @SuppressWarnings("unchecked")
  public <T> T get(Option<T> option) {
    Object value = values.get(option.name());
    return value == null ? option.fallback() : (T) value;
  }

  /** Returns the pipeline in brackets, which is empty for a pass that takes none. */
  public Pipeline body() {
    return body;
  }
}
