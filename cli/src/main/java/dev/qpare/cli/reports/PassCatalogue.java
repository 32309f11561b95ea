package dev.qpare.cli.reports;

import dev.qpare.grammar.FileFormat;
import dev.qpare.pass.CostFunction;
import dev.qpare.pass.Decomposition;
import dev.qpare.pass.Extension;
import dev.qpare.pass.NativeGate;
import dev.qpare.pass.Option;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Placer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a registry offers, in words. */
public final class PassCatalogue {
  private final PassRegistry registry;

  public PassCatalogue(PassRegistry registry) {
    this.registry = registry;
  }

  /** Returns a line for everything that has a name. */
  public String list(Collection<FileFormat> formats) {
    StringBuilder text = new StringBuilder("Passes:\n");
    for (PassFactory factory : registry.factories()) {
      text.append(row(usage(factory), factory.description()));
      factory
          .options()
          .forEach(option -> text.append(row("  {" + option + "}", option.description())));
    }
    text.append("\nNamed pipelines:\n");
    registry.namedPipelines().forEach((name, steps) -> text.append(row(name, orNone(steps))));
    text.append(section("Cost functions, for --objective", CostFunction.class));
    text.append(section("Placers, for place{by=NAME}", Placer.class));
    text.append(section("Decompositions", Decomposition.class));
    text.append(section("Native gates, for --basis", NativeGate.class));
    text.append("\nFormats, for --emit:\n");
    formats.forEach(
        format -> text.append(row(format.name(), "." + String.join(" .", format.extensions()))));
    return text.toString();
  }

  /** Returns all that is known of a pass or a named pipeline, or null if there is none. */
  public @Nullable String explain(String name) {
    String steps = registry.namedPipelines().get(name);
    if (steps != null) {
      StringBuilder text = new StringBuilder(name + " = " + orNone(steps) + "\n");
      Pipeline pipeline = registry.parse(steps);
      registry
          .namedPipelines()
          .forEach(
              (stage, own) -> text.append(pipeline.uses(stage) ? row(stage, orNone(own)) : ""));
      return text + usedBy(name);
    }
    return registry.factories().stream()
        .filter(factory -> factory.name().equals(name))
        .map(this::explain)
        .findFirst()
        .orElse(null);
  }

  private String explain(PassFactory factory) {
    StringBuilder text = new StringBuilder(usage(factory) + "\n  " + factory.description() + "\n");
    text.append(factory.options().isEmpty() ? "" : "\nOptions, with their defaults:\n");
    for (Option<?> option : factory.options()) {
      text.append(
          "  " + option + "  (" + option.kind() + ")\n      " + option.description() + "\n");
    }
    return text + usedBy(factory.name());
  }

  private String usedBy(String name) {
    List<String> levels =
        Stream.of("O1", "O2", "O3", "route-O0", "route-O1", "route-O2", "route-O3")
            .filter(level -> !level.equals(name) && registry.parse(level).uses(name))
            .toList();
    return levels.isEmpty() ? "" : "\nPart of " + String.join(", ", levels) + ".\n";
  }

  private String section(String title, Class<? extends Extension> kind) {
    StringBuilder rows = new StringBuilder();
    registry.extensions(kind).forEach((name, each) -> rows.append(row(name, each.description())));
    return rows.isEmpty() ? "" : "\n" + title + ":\n" + rows;
  }

  private static String usage(PassFactory factory) {
    return factory.name() + (factory.takesPipeline() ? "(...)" : "");
  }

  private static String orNone(String steps) {
    return steps.isEmpty() ? "(no pass)" : steps;
  }

  private static String row(String name, String description) {
    return String.format(Locale.ROOT, "  %-22s %s", name, description) + "\n";
  }
}
