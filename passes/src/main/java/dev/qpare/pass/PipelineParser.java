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
  private final PassRegistry registry;
  // The named pipelines whose text is being read, outermost first.
  private final List<String> enclosing;
  private int at;
  private int wordStart;

  PipelineParser(String text, PassRegistry registry, List<String> enclosing) {
    this.text = text;
    this.registry = registry;
    this.enclosing = enclosing;
  }

  Pipeline whole() {
    Pipeline pipeline = text.isBlank() ? Pipeline.EMPTY : sequence(0, true);
    if (!text.substring(at).isBlank()) {
      throw error(at, "expected ','");
    }
    return pipeline;
  }

  private Pipeline sequence(int depth, boolean inARow) {
    if (depth > DEEPEST) {
      throw error(at, "brackets nest more than " + DEEPEST + " deep");
    }
    List<Step> steps = new ArrayList<>();
    do {
      skipSpace();
      int start = at;
      Step step = step(depth);
      for (int k = 0; inARow && step.role().movesQubits() && k < steps.size(); k++) {
        String clash = steps.get(k).clashWith(step);
        if (clash != null) {
          throw error(start, clash);
        }
      }
      steps.add(step);
    } while (accept(','));
    return new Pipeline(steps);
  }

  private Step step(int depth) {
    String name = word();
    int start = wordStart;
    String named = registry.namedPipelines().get(name);
    if (named != null) {
      return namedStep(name, expand(name, named), start, depth);
    }
    PassFactory factory = registry.factory(name);
    if (factory == null) {
      throw error(start, "unknown pass '" + name + "'");
    }
    Map<String, Object> values = new LinkedHashMap<>();
    String printed = name + (accept('{') ? options(factory, values, depth) : "");
    Pipeline body = Pipeline.EMPTY;
    if (factory.takesPipeline()) {
      expect('(');
      body = sequence(depth + 1, !factory.takesAlternatives());
      expect(')');
      printed += "(" + body + ")";
    }
    return made(factory, printed, new PassArguments(values, body, registry), start);
  }

  /** A name for a single pass takes that pass's options, which replace those that it has. */
  private Step namedStep(String name, Pipeline expansion, int start, int depth) {
    Pipeline meant = expansion;
    String options = "";
    if (accept('{')) {
      Step only = expansion.onlyStep();
      PassFactory factory = only == null ? null : registry.factory(only.name());
      if (only == null || factory == null) {
        throw error(start, "'" + name + "' is not a single pass, and so takes no options");
      }
      Map<String, Object> values = new LinkedHashMap<>(only.arguments().values());
      options = options(factory, values, depth);
      PassArguments arguments = new PassArguments(values, only.arguments().body(), registry);
      meant = new Pipeline(List.of(made(factory, name + options, arguments, start)));
    }
    return new Step(
        name, name + options, meant.role(), meant, new PassArguments(Map.of(), meant, registry));
  }

  private Step made(PassFactory factory, String printed, PassArguments arguments, int start) {
    try {
      return new Step(
          factory.name(),
          printed,
          roleOf(factory, arguments),
          factory.create(arguments),
          arguments);
    } catch (IllegalArgumentException bad) {
      throw error(start, String.valueOf(bad.getMessage()));
    }
  }

  private static Role roleOf(PassFactory factory, PassArguments arguments) {
    Role own = factory.role(arguments);
    Role role = own;
    for (Pipeline inner : arguments.pipelines()) {
      if (!own.movesQubits() && inner.role().movesQubits()) {
        throw new IllegalArgumentException(
            "'"
                + factory.name()
                + "' cannot hold a pass that places or routes; put that before or after it");
      }
      role = role == Role.REWRITE ? inner.role() : role;
    }
    return role;
  }

  /** Reads from after the opening brace. */
  private String options(PassFactory factory, Map<String, Object> values, int depth) {
    StringJoiner options = new StringJoiner(",", "{", "}");
    do {
      options.add(option(factory, values, depth));
    } while (accept(','));
    expect('}');
    return options.toString();
  }

  private Pipeline expand(String name, String namedText) {
    if (enclosing.contains(name)) {
      throw error(wordStart, "'" + name + "' is defined by itself");
    }
    List<String> inner = new ArrayList<>(enclosing);
    inner.add(name);
    try {
      return new PipelineParser(namedText, registry, inner).whole();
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
    Pipeline pipeline = sequence(depth, true);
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
          throw error(
              wordStart, "bad value '" + value + "' for " + key + ", which is " + option.kind());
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
