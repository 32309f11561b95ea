package dev.qpare.pass;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Reads {@code name{option=value,...}(pipeline),...}. */
final class PipelineParser {
  private static final int DEEPEST = 100;

  private final String text;
  private final Map<String, PassFactory> factories;
  private final Map<String, String> pipelines;
  // The named pipelines whose text is being read, outermost first.
  private final List<String> enclosing;
  private int at;
  private int wordStart;

  PipelineParser(
      String text,
      Map<String, PassFactory> factories,
      Map<String, String> pipelines,
      List<String> enclosing) {
    this.text = text;
    this.factories = factories;
    this.pipelines = pipelines;
    this.enclosing = enclosing;
  }

  Pipeline whole() {
    Pipeline pipeline = text.isBlank() ? new Pipeline(List.of()) : sequence(0);
    if (!text.substring(at).isBlank()) {
      throw error(at, "expected ','");
    }
    return pipeline;
  }

  private Pipeline sequence(int depth) {
    if (depth > DEEPEST) {
      throw error(at, "brackets nest more than " + DEEPEST + " deep");
    }
    List<Pipeline.Step> steps = new ArrayList<>();
    do {
      steps.add(step(depth));
    } while (accept(','));
    return new Pipeline(steps);
  }

  private Pipeline.Step step(int depth) {
    String name = word();
    String named = pipelines.get(name);
    if (named != null) {
      return new Pipeline.Step(name, name, expand(name, named));
    }
    PassFactory factory = factories.get(name);
    if (factory == null) {
      throw error(wordStart, "unknown pass '" + name + "'");
    }
    Map<String, Object> values = new LinkedHashMap<>();
    StringJoiner options = new StringJoiner(",", "{", "}").setEmptyValue("");
    if (accept('{')) {
      do {
        options.add(option(factory, values, depth));
      } while (accept(','));
      expect('}');
    }
    Pipeline body = new Pipeline(List.of());
    String printed = name + options;
    if (factory.takesPipeline()) {
      expect('(');
      body = sequence(depth + 1);
      expect(')');
      printed += "(" + body + ")";
    }
    return new Pipeline.Step(name, printed, factory.create(new PassArguments(values, body)));
  }

  private Pipeline expand(String name, String namedText) {
    if (enclosing.contains(name)) {
      throw error(wordStart, "'" + name + "' is defined by itself");
    }
    List<String> inner = new ArrayList<>(enclosing);
    inner.add(name);
    try {
      return new PipelineParser(namedText, factories, pipelines, inner).whole();
    } catch (IllegalArgumentException bad) {
      throw error(wordStart, "in '" + name + "', " + bad.getMessage());
    }
  }

  /** Reads one step, or several in brackets. */
  private Pipeline pipelineValue(int depth) {
    if (depth > DEEPEST) {
      throw error(at, "brackets nest more than " + DEEPEST + " deep");
    }
    if (!accept('(')) {
      return new Pipeline(List.of(step(depth)));
    }
    Pipeline pipeline = sequence(depth);
    expect(')');
    return pipeline;
  }

  private String option(PassFactory factory, Map<String, Object> values, int depth) {
    String key = word();
    for (Option<?> option : factory.options()) {
      if (option.name().equals(key)) {
        expect('=');
        if (option.fallback() instanceof Pipeline) {
          Pipeline pipeline = pipelineValue(depth + 1);
          values.put(key, pipeline);
          return key + "=" + (pipeline.steps().size() == 1 ? pipeline : "(" + pipeline + ")");
        }
        String value = word();
        try {
          values.put(key, option.parse(value));
        } catch (IllegalArgumentException bad) {
          throw error(wordStart, "bad value '" + value + "' for " + key);
        }
        return key + "=" + value;
      }
    }
    throw error(wordStart, factory.name() + " has no option '" + key + "'");
  }

  private String word() {
    skipSpace();
    wordStart = at;
    while (at < text.length() && "{}(),=".indexOf(text.charAt(at)) < 0 && text.charAt(at) > ' ') {
      at++;
    }
    if (at == wordStart) {
      throw error(at, "expected a name");
    }
    return text.substring(wordStart, at);
  }

  private void skipSpace() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
  }

  private boolean accept(char mark) {
    skipSpace();
    boolean found = at < text.length() && text.charAt(at) == mark;
    at += found ? 1 : 0;
    return found;
  }

  private void expect(char mark) {
    if (!accept(mark)) {
      throw error(at, "expected '" + mark + "'");
    }
  }

  private static IllegalArgumentException error(int index, String cause) {
    return new IllegalArgumentException("column " + (index + 1) + " of the pipeline: " + cause);
  }
}
