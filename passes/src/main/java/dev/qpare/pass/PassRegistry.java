package dev.qpare.pass;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** The passes and named pipelines that pipeline text may use. */
public final class PassRegistry {
  private final Map<String, PassFactory> factories = new LinkedHashMap<>();

  private final Map<String, String> pipelines = new LinkedHashMap<>();

  private PassRegistry() {}

  /** Finds every {@link PassProvider} that the context class loader can see. */
  public static PassRegistry load() {
    PassRegistry registry = new PassRegistry();
    for (PassProvider provider : ServiceLoader.load(PassProvider.class)) {
      registry.add(provider);
    }
    return registry;
  }

  /** Returns a registry that also has a provider's passes and named pipelines. */
  public PassRegistry with(PassProvider provider) {
    PassRegistry registry = new PassRegistry();
    registry.factories.putAll(factories);
    registry.pipelines.putAll(pipelines);
    registry.add(provider);
    return registry;
  }

  private void add(PassProvider provider) {
    for (PassFactory factory : provider.factories()) {
      requireUnused(factory.name());
      factories.put(factory.name(), factory);
    }
    for (Map.Entry<String, String> named : provider.namedPipelines().entrySet()) {
      requireUnused(named.getKey());
      pipelines.put(named.getKey(), named.getValue());
    }
  }

  private void requireUnused(String name) {
    if (factories.containsKey(name) || pipelines.containsKey(name)) {
      throw new IllegalStateException("two passes are named " + name);
    }
  }

  /** Returns the passes. */
  public List<PassFactory> factories() {
    return List.copyOf(factories.values());
  }

  /** Returns the text of each named pipeline: {@code O0} to {@code O3}, and others. */
  public Map<String, String> namedPipelines() {
    return Collections.unmodifiableMap(pipelines);
  }

  /** Reads a pipeline. Bad text is an IllegalArgumentException that names the column. */
  public Pipeline parse(String text) {
    return new PipelineParser(text, factories, pipelines, List.of()).whole();
  }
}
