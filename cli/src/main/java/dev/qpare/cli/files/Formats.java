package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import dev.qpare.grammar.Dialect;
import dev.qpare.grammar.FileFormat;
import dev.qpare.grammar.QirFormat;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The file formats of a run: the built-in ones, and those of its plug-ins. */
public final class Formats {
  private final Map<String, FileFormat> byName = new LinkedHashMap<>();
  private final List<FileFormat> added;

  public Formats(List<FileFormat> added) {
    this.added = added;
    for (Dialect dialect : Dialect.values()) {
      add(FileFormat.of(dialect));
    }
    for (FileFormat format : added) {
      add(format);
    }
    // A plug-in that had this name first keeps it.
    FileFormat qir = new QirFormat();
    byName.putIfAbsent(qir.name(), qir);
  }

  private void add(FileFormat format) {
    if (format.extensions().isEmpty()) {
      throw Failure.in("--plugin", "the format " + format.name() + " has no file name extension");
    }
    if (byName.put(format.name().toLowerCase(Locale.ROOT), format) != null) {
      throw Failure.in("--plugin", "two formats are named " + format.name());
    }
  }

  public Collection<FileFormat> all() {
    return byName.values();
  }

  /** Returns the format that {@code --emit} names. */
  public FileFormat named(String name) {
    FileFormat format = byName.get(name.toLowerCase(Locale.ROOT));
    if (format == null) {
      throw Failure.usage(
          "--emit: unknown format '" + name + "'; there are " + String.join(", ", byName.keySet()));
    }
    return format;
  }

  /** Returns the added format that claims an input, or null for the reader to tell by itself. */
  public @Nullable FileFormat claiming(String fileName, byte[] content) {
    for (FileFormat format : added) {
      if (format.claims(fileName, content)) {
        return format;
      }
    }
    return null;
  }

  /**
   * Returns the endings of the files that a folder stands for. Dumps of the IR are not among them.
   */
  public Set<String> inputExtensions() {
    Set<String> extensions = new LinkedHashSet<>();
    for (FileFormat format : all()) {
      extensions.addAll(format.extensions());
    }
    extensions.removeAll(FileFormat.of(Dialect.IR).extensions());
    return extensions;
  }
}
