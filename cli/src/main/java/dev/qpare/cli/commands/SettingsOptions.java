package dev.qpare.cli.commands;

import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.CouplingFile;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that become {@link Settings}. */
final class SettingsOptions {
  @Option(
      names = "--objective",
      paramLabel = "cx|depth|t",
      description = "What to put first (default: cx).")
  Objective objective = Objective.CX;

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
      names = "--coupling",
      paramLabel = "keep|FILE",
      description =
          "Put two-qubit gates only on the pairs that the input uses, or that a file lists.")
  @Nullable String coupling;

  @Option(
      names = "--basis",
      paramLabel = "GATE",
      split = ",",
      description = "Write the output in these gates.")
  List<String> basis = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "GATE",
      split = ",",
      description = "Leave these gates whole.")
  List<String> keep = new ArrayList<>();

  /** Returns the settings that do not depend on the circuit. */
  Settings common(double angleTolerance) {
    Settings settings =
        Settings.defaults()
            .withObjective(objective)
            .withAngleTolerance(angleTolerance)
            .withKeep(Set.copyOf(keep));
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
    if (coupling != null && !coupling.equals("keep")) {
      settings = settings.withCoupling(CouplingFile.read(coupling));
    }
    return basis.isEmpty() ? settings : settings.withBasis(basisGates());
  }

  /** Returns the flags that were given, to repeat a run with. */
  List<String> asArguments() {
    List<String> words = new ArrayList<>();
    BiConsumer<String, @Nullable Object> add =
        (flag, value) -> {
          if (value != null) {
            words.add(flag + "=" + value);
          }
        };
    add.accept("--objective", objective == Objective.CX ? null : objective);
    add.accept("--time", seconds);
    add.accept("--seed", seed);
    add.accept("--threads", threads);
    add.accept("--coupling", coupling);
    basis.forEach(gate -> add.accept("--basis", gate));
    keep.forEach(gate -> add.accept("--keep", gate));
    return words;
  }

  Settings forCircuit(Settings common, Circuit circuit) {
    return "keep".equals(coupling) ? common.withCoupling(Coupling.usedBy(circuit)) : common;
  }

  private Set<Gate> basisGates() {
    Set<Gate> gates = EnumSet.noneOf(Gate.class);
    for (String name : basis) {
      Gate gate = Gate.named(name.strip());
      if (gate == null) {
        throw Failure.usage("--basis: unknown gate '" + name + "'");
      }
      gates.add(gate);
    }
    return gates;
  }
}
