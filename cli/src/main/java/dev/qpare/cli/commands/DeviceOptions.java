package dev.qpare.cli.commands;

import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.CalibrationFile;
import dev.qpare.cli.files.CouplingFile;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.NativeGate;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Role;
import dev.qpare.pass.Settings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe the machine which will run the result. */
final class DeviceOptions {
  private static final String KEEP = "keep";
  // Devices list these beside their gates.
  private static final Set<String> NOT_GATES =
      Set.of(
          "measure",
          "reset",
          "delay",
          "barrier",
          "store",
          "global_phase",
          "gphase",
          "box",
          "if_else",
          "for_loop",
          "while_loop",
          "switch_case",
          "break_loop",
          "continue_loop");

  @Option(
      names = "--coupling",
      paramLabel = "keep|MAP|FILE",
      description =
          "Put two-qubit gates only on the pairs that the input uses, that a file lists, or of line:N, ring:N, grid:RxC or heavy-hex:D.")
  @Nullable String coupling;

  @Option(names = "--route", description = "Place and route the circuit on the coupling map.")
  boolean route;

  @Option(
      names = "--layout",
      paramLabel = "QUBIT",
      split = ",",
      description = "Route, with the input's qubits starting on these of the device's.")
  List<Integer> layout = new ArrayList<>();

  @Option(
      names = "--basis",
      paramLabel = "GATE",
      split = ",",
      description = "Write the output in these gates.")
  List<String> basis = new ArrayList<>();

  @Option(
      names = "--max-angle",
      paramLabel = "RADIANS",
      description =
          "Keep the angles of the basis's rzz or rxx above 0 and at most this, such as pi/2.")
  @Nullable String maxAngle;

  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description = "The device's error rates and times, for --objective error.")
  @Nullable String calibration;

  /** Adds the settings that do not depend on the circuit. */
  Settings addTo(Settings others, PassRegistry registry) {
    Settings settings = others;
    boolean mapped = coupling != null && !coupling.equals(KEEP);
    if (coupling != null && mapped) {
      settings = settings.withCoupling(CouplingFile.read(coupling));
    }
    if (route || !layout.isEmpty()) {
      if (!mapped) {
        throw Failure.usage(
            (route ? "--route" : "--layout") + " needs a map, as in --coupling grid:4x5");
      }
      settings = settings.withRouting(true);
    }
    if (!layout.isEmpty()) {
      checkLayout(settings.coupling().orElseThrow());
      settings = settings.withInitialLayout(layout);
    }
    if (!basis.isEmpty()) {
      settings = withBasis(settings, registry);
    }
    if (maxAngle != null) {
      try {
        settings =
            settings.withMaxAngle(
                maxAngle.startsWith("pi/")
                    ? Math.PI / Integer.parseUnsignedInt(maxAngle.substring(3))
                    : Double.parseDouble(maxAngle));
      } catch (IllegalArgumentException e) {
        throw Failure.usage(
            "--max-angle must be a number or pi/N, and at least " + Settings.LEAST_MAX_ANGLE);
      }
    }
    return calibration == null
        ? settings
        : settings.withCalibration(CalibrationFile.read(calibration));
  }

  /** Refuses a pipeline that needs a map which the flags do not give. */
  void checkFor(Role role) {
    if (role != Role.REWRITE
        && (coupling == null || (role.movesQubits() && coupling.equals(KEEP)))) {
      throw Failure.usage(
          (role.movesQubits() ? "a pass that places or routes" : "a pass that follows routing")
              + " needs a map, as in --coupling grid:4x5");
    }
  }

  Settings forCircuit(Settings common, Circuit circuit) {
    return KEEP.equals(coupling) ? common.withCoupling(Coupling.usedBy(circuit)) : common;
  }

  /** Names each flag that was given with its value, which is null for one that was not. */
  void repeat(BiConsumer<String, @Nullable Object> add) {
    add.accept("--coupling", coupling);
    add.accept("--route", route ? true : null);
    layout.forEach(qubit -> add.accept("--layout", qubit));
    basis.forEach(gate -> add.accept("--basis", gate));
    add.accept("--max-angle", maxAngle);
    add.accept("--calibration", calibration);
  }

  private void checkLayout(Coupling map) {
    Set<Integer> seen = new HashSet<>();
    for (int qubit : layout) {
      if (qubit < 0 || qubit >= map.qubitCount()) {
        throw Failure.usage(
            "--layout: the map has qubits 0 to " + (map.qubitCount() - 1) + ", not " + qubit);
      }
      if (!seen.add(qubit)) {
        throw Failure.usage("--layout names qubit " + qubit + " twice");
      }
    }
  }

  private Settings withBasis(Settings settings, PassRegistry registry) {
    Map<String, NativeGate> offered = registry.extensions(NativeGate.class);
    List<NativeGate> natives = new ArrayList<>();
    Set<Gate> gates = EnumSet.noneOf(Gate.class);
    for (String name : basis) {
      if (NOT_GATES.contains(name.strip())) {
        continue;
      }
      Gate gate = Gate.named(name.strip());
      if (offered.containsKey(name.strip())) {
        natives.add(offered.get(name.strip()));
      } else if (gate != null) {
        gates.add(gate);
      } else {
        throw Failure.usage("--basis: unknown gate '" + name + "'");
      }
    }
    return settings.withBasis(gates).withNativeGates(natives);
  }
}
