package dev.qpare.cli.commands;

import dev.qpare.cli.errors.Failure;
import dev.qpare.pass.CostFunction;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that become {@link Settings}. */
final class SettingsOptions {
  @Option(
      names = "--objective",
      paramLabel = "cx|depth|t|error",
      description = "What to put first (default: cx), or a plug-in's cost function.")
  @Nullable String objective;

  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description = "Search for this long on each circuit, instead of for a fixed amount of work.")
  @Nullable Double seconds;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of every random choice.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads to use (default: every processor).")
  @Nullable Integer threads;

  @Option(
      names = "--approximate",
      paramLabel = "EPS",
      description = "Allow this much error in all, in operator norm up to phase.")
  @Nullable Double approximation;

  @Option(
      names = "--measured",
      description = "Keep only the classical results, not the qubits' last state.")
  boolean measured;

  @Option(
      names = "--ancillas",
      paramLabel = "N",
      description = "Allow up to this many added qubits, which start and end in the zero state.")
  @Nullable Integer ancillas;

  @Option(
      names = "--reorder",
      description = "Choose the order of the terms within each step of a product formula.")
  boolean reorder;

  @Option(
      names = "--feed-forward",
      description = "Allow added measurements, resets and conditional gates.")
  boolean feedForward;

  @Mixin DeviceOptions device = new DeviceOptions();

  @Option(
      names = "--keep",
      paramLabel = "GATE",
      split = ",",
      description = "Leave these gates whole.")
  List<String> keep = new ArrayList<>();

  /** Returns the settings that do not depend on the circuit. */
  Settings common(double angleTolerance, PassRegistry registry) {
    Settings settings =
        Settings.defaults()
            .withAngleTolerance(angleTolerance)
            .withMeasured(measured)
            .withReorder(reorder)
            .withFeedForward(feedForward)
            .withKeep(Set.copyOf(keep));
    if (objective != null) {
      settings = settings.withCostFunction(costFunction(objective, registry));
    }
    if (seconds != null) {
      if (!Double.isFinite(seconds) || seconds <= 0) {
        throw Failure.usage("--time must be a positive number of seconds");
      }
      settings = settings.withTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
    }
    if (seed != null) {
      settings = settings.withSeed(seed);
    }
    if (threads != null) {
      if (threads < 1) {
        throw Failure.usage("--threads must be at least 1");
      }
      settings = settings.withThreads(threads);
    }
    if (ancillas != null) {
      if (ancillas < 0) {
        throw Failure.usage("--ancillas must be at least 0");
      }
      settings = settings.withAncillas(ancillas);
    }
    if (approximation != null) {
      if (!Double.isFinite(approximation) || approximation < 0) {
        throw Failure.usage("--approximate must be finite and at least 0");
      }
      settings = settings.withApproximation(approximation);
    }
    return device.addTo(settings, registry);
  }

  private static CostFunction costFunction(String name, PassRegistry registry) {
    Map<String, CostFunction> known = registry.extensions(CostFunction.class);
    CostFunction function = known.getOrDefault(name, known.get(name.toLowerCase(Locale.ROOT)));
    if (function == null) {
      throw Failure.usage(
          "--objective: unknown cost '"
              + name
              + "'; there are "
              + String.join(", ", known.keySet()));
    }
    return function;
  }

  /** Returns the flags that were given, to repeat a run with. */
  List<String> asArguments() {
    List<String> words = new ArrayList<>();
    BiConsumer<String, @Nullable Object> add =
        (flag, value) -> {
          if (value != null) {
            words.add(value instanceof Boolean ? flag : flag + "=" + value);
          }
        };
    add.accept("--objective", objective);
    add.accept("--time", seconds);
    add.accept("--seed", seed);
    add.accept("--threads", threads);
    add.accept("--approximate", approximation);
    add.accept("--measured", measured ? true : null);
    add.accept("--ancillas", ancillas);
    add.accept("--reorder", reorder ? true : null);
    add.accept("--feed-forward", feedForward ? true : null);
    device.repeat(add);
    keep.forEach(gate -> add.accept("--keep", gate));
    return words;
  }
}
