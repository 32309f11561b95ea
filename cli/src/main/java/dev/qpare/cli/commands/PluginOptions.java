package dev.qpare.cli.commands;

import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.Formats;
import dev.qpare.grammar.FileFormat;
import dev.qpare.pass.Decomposition;
import dev.qpare.pass.Extension;
import dev.qpare.pass.PassProvider;
import dev.qpare.pass.PassRegistry;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that adds other people's passes, formats and other extensions. */
final class PluginOptions {
  private static final String SERVICES = "META-INF/services/";

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description =
          "Load more passes, cost functions, gates or formats. The jar's code runs with your rights.")
  List<Path> jars = new ArrayList<>();

  private @Nullable ClassLoader loader;
  private @Nullable PassRegistry registry;
  private @Nullable Formats formats;

  PassRegistry registry() {
    if (registry == null) {
      registry = jars.isEmpty() ? PassRegistry.load() : loaded(PluginOptions::checkedRegistry);
    }
    return registry;
  }

  Formats formats() {
    if (formats == null) {
      formats = new Formats(jars.isEmpty() ? List.of() : loaded(PluginOptions::addedFormats));
    }
    return formats;
  }

  /** A plug-in's decompositions are in force as soon as it is named. */
  List<Decomposition> decompositions() {
    return jars.isEmpty()
        ? List.of()
        : List.copyOf(registry().extensions(Decomposition.class).values());
  }

  /** Asks for every kind of extension, so that a fault in one shows now. */
  private static PassRegistry checkedRegistry() {
    PassRegistry registry = PassRegistry.load();
    for (Class<?> kind : Extension.class.getPermittedSubclasses()) {
      registry.extensions(kind.asSubclass(Extension.class));
    }
    return registry;
  }

  private static List<FileFormat> addedFormats() {
    return ServiceLoader.load(FileFormat.class).stream().map(ServiceLoader.Provider::get).toList();
  }

  private <T> T loaded(Supplier<T> loading) {
    if (loader == null) {
      // It stays open: a pass loads its classes as it runs.
      loader = new URLClassLoader(urls(), PluginOptions.class.getClassLoader());
    }
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return loading.get();
    } catch (ServiceConfigurationError
        | LinkageError
        | IllegalStateException
        | IllegalArgumentException e) {
      throw Failure.in("--plugin", String.valueOf(e.getMessage()));
    } finally {
      thread.setContextClassLoader(previous);
    }
  }

  private URL[] urls() {
    URL[] urls = new URL[jars.size()];
    for (int i = 0; i < urls.length; i++) {
      Path jar = jars.get(i);
      try (JarFile file = new JarFile(jar.toFile())) {
        String passes = SERVICES + PassProvider.class.getName();
        if (file.getEntry(passes) == null
            && file.getEntry(SERVICES + FileFormat.class.getName()) == null) {
          throw Failure.in(jar.toString(), "not a plug-in: it lacks " + passes);
        }
        urls[i] = jar.toUri().toURL();
      } catch (IOException e) {
        throw Failure.cannot("read", jar.toString(), e);
      }
    }
    return urls;
  }
}
