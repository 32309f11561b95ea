package dev.qpare.pass;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The passes and named pipelines that pipeline text may use, and the other extensions. */
public final class PassRegistry {
  private final Map<String, PassFactory> factories = new LinkedHashMap<>();

  private final Map<String, String> pipelines = new LinkedHashMap<>();

  private final List<PassProvider> providers = new ArrayList<>();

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
    registry.providers.addAll(providers);
    registry.add(provider);
    return registry;
  }

  private void add(PassProvider provider) {
    providers.add(provider);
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

  /** Returns the extensions of one kind, such as {@code CostFunction.class}, by name. */
  public <T extends Extension> Map<String, T> extensions(Class<T> kind) {
    Map<String, T> found = new LinkedHashMap<>();
    for (PassProvider provider : providers) {
      for (Extension extension : provider.extensions()) {
        if (kind.isInstance(extension)
            && found.put(extension.name(), kind.cast(extension)) != null) {
          throw new IllegalStateException(
              "more than one " + kind.getSimpleName() + " is named " + extension.name());
        }
      }
    }
    return Collections.unmodifiableMap(found);
  }

  @Nullable PassFactory factory(String name) {
    return factories.get(name);
  }

  /** Reads a pipeline. Bad text is an IllegalArgumentException that names the column. */
  public Pipeline parse(String text) {
    return new PipelineParser(text, this, List.of()).whole();
  }
}
