package dev.qpare.pass;

import dev.qpare.passes.levels.NamedPipelines;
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
  private int at;
  private int wordStart;

  PipelineParser(String text, Map<String, PassFactory> factories) {
    this.text = text;
    this.factories = factories;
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
    String named = NamedPipelines.all().get(name);
    if (named != null) {
      return new Pipeline.Step(name, name, new PipelineParser(named, factories).whole());
    }
    PassFactory factory = factories.get(name);
    if (factory == null) {
      throw error(wordStart, "unknown pass '" + name + "'");
    }
    Map<String, String> values = new LinkedHashMap<>();
    StringJoiner options = new StringJoiner(",", "{", "}").setEmptyValue("");
    if (accept('{')) {
      do {
        options.add(option(factory, values));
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

  private String option(PassFactory factory, Map<String, String> values) {
    String key = word();
    for (Option<?> option : factory.options()) {
      if (option.name().equals(key)) {
        expect('=');
        String value = word();
        try {
          Object unused = option.parse(value);
        } catch (IllegalArgumentException bad) {
          throw error(wordStart, "bad value '" + value + "' for " + key);
        }
        values.put(key, value);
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
