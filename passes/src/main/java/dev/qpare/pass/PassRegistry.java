package dev.qpare.pass;

import dev.qpare.passes.levels.NamedPipelines;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** The passes and named pipelines that pipeline text may use. */
public final class PassRegistry {
  private final Map<String, PassFactory> factories = new LinkedHashMap<>();

  private PassRegistry() {}

  /** Finds every {@link PassProvider} that the context class loader can see. */
  public static PassRegistry load() {
    PassRegistry registry = new PassRegistry();
    for (PassProvider provider : ServiceLoader.load(PassProvider.class)) {
      for (PassFactory factory : provider.factories()) {
        if (registry.factories.putIfAbsent(factory.name(), factory) != null) {
          throw new IllegalStateException("two passes are named " + factory.name());
        }
      }
    }
    return registry;
  }

  /** Returns the passes. */
  public List<PassFactory> factories() {
    return List.copyOf(factories.values());
  }

  /** Returns the text of each named pipeline: {@code O0} to {@code O3}, and others. */
  public Map<String, String> namedPipelines() {
    return NamedPipelines.all();
  }

  /** Reads a pipeline. Bad text is an IllegalArgumentException that names the column. */
  public Pipeline parse(String text) {
    return new PipelineParser(text, factories).whole();
  }
}
