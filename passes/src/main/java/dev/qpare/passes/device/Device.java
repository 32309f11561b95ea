package dev.qpare.passes.device;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;

/**
 * Runs a pipeline for the device in the settings: refuses an input that is off the map, and writes
 * the result along the map's directions and in the basis asked for, or else in the input's own.
 */
public final class Device implements Pass {
  private final Pass pipeline;

  /** Wraps a pipeline. */
  public Device(Pass pipeline) {
    this.pipeline = pipeline;
  }

  @Override
  public Circuit run(Circuit input, PassContext context) {
    Settings settings = context.settings();
    Coupling coupling = settings.coupling().orElse(null);
    Basis basis =
        settings.basis().isPresent() ? new Basis(settings.basis().get()) : Basis.of(input.body());
    if (coupling != null) {
      new MapConformance(input, coupling).check();
    }
    Circuit result = pipeline.run(input, context);
    if (coupling != null) {
      try {
        new MapConformance(result, coupling).check();
      } catch (CircuitException e) {
        throw new IllegalStateException("a pass left the coupling map", e);
      }
    }
    if (basis == null) {
      return coupling == null
          ? result
          : result.withBody(new MapConformance(result, coupling).directed());
    }
    boolean inputServes =
        basis.holds(input.body())
            && (coupling == null || new MapConformance(input, coupling).directed() == input.body());
    if (inputServes && result == input) {
      return input;
    }
    Block translated = Translation.of(result.body(), basis, settings.keep(), coupling);
    return inputServes && gainsNothing(input.body(), translated, settings.objective())
        ? input
        : result.withBody(translated);
  }

  private static boolean gainsNothing(Block input, Block output, Objective objective) {
    Counts before = Counts.of(input);
    Counts after = Counts.of(output);
    return after.cx() == before.cx()
        && after.nonClifford() >= before.nonClifford()
        && after.gates() >= before.gates()
        && (objective != Objective.DEPTH || after.cxDepth() >= before.cxDepth());
  }

  /**
   * Returns the settings that a run on this input has: with the input's own basis, if none is set.
   */
  public static Settings settingsFor(Circuit input, Settings settings) {
    Basis own = settings.basis().isPresent() ? null : Basis.of(input.body());
    return own == null ? settings : settings.withBasis(own.gates());
  }
}
