package dev.qpare.pass;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a pipeline's text gives to one pass. */
public final class PassArguments {
  private final Map<String, Object> values;
  private final Pipeline body;
  private final PassRegistry registry;

  PassArguments(Map<String, Object> values, Pipeline body, PassRegistry registry) {
    this.registry = registry;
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

  /** Returns the registry that read the text. */
  public PassRegistry registry() {
    return registry;
  }

  /** Returns the body and the options that are pipelines. */
  List<Pipeline> pipelines() {
    List<Pipeline> all = new ArrayList<>(List.of(body));
    for (Object value : values.values()) {
      if (value instanceof Pipeline pipeline) {
        all.add(pipeline);
      }
    }
    return all;
  }

  Map<String, Object> values() {
    return values;
  }
}
