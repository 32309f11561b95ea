package dev.qpare.cli.commands;

import dev.qpare.cli.errors.Failure;
import dev.qpare.pass.PassRegistry;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.jar.JarFile;
import picocli.CommandLine.Option;

/** The flag that adds other people's passes. */
final class PluginOptions {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Load more passes. The jar's code runs with your rights.")
  List<Path> jars = new ArrayList<>();

  PassRegistry registry() {
    if (jars.isEmpty()) {
      return PassRegistry.load();
    }
    URL[] urls = new URL[jars.size()];
    for (int i = 0; i < urls.length; i++) {
      Path jar = jars.get(i);
      try (JarFile file = new JarFile(jar.toFile())) {
        String service = "META-INF/services/dev.qpare.pass.PassProvider";
        if (file.getEntry(service) == null) {
          throw Failure.in(jar.toString(), "not a plug-in: it lacks " + service);
        }
        urls[i] = jar.toUri().toURL();
      } catch (IOException e) {
        throw Failure.cannot("read", jar.toString(), e);
      }
    }
    // The loader stays open: a pass loads its classes as it runs.
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(new URLClassLoader(urls, PluginOptions.class.getClassLoader()));
    try {
      return PassRegistry.load();
    } catch (ServiceConfigurationError | LinkageError | IllegalStateException e) {
      throw Failure.in("--plugin", String.valueOf(e.getMessage()));
    } finally {
      thread.setContextClassLoader(previous);
    }
  }
}
