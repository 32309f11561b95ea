package dev.qpare.passes.targets.device;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.internal.Snapping;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Decomposition;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Role;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.MapConformance;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.synthesis.cliffordt.CliffordTApproximation;
import dev.qpare.passes.transforms.basis.Basis;
import dev.qpare.passes.transforms.basis.Translation;
import dev.qpare.passes.transforms.lowering.Unrolling;
import java.util.Objects;

/**
 * Runs a pipeline for the device in the settings: refuses an input that is off the map unless the
 * pipeline routes it, and writes the result along the map's directions and in the basis asked for,
 * or else in the input's own.
 */
public final class Device implements Pass {
  private final Pass pipeline;

  /** Wraps a pipeline. */
  public Device(Pass pipeline) {
    this.pipeline = pipeline;
  }

  /**
   * Returns the settings that a run on this input has: with the input's own basis if none is set,
   * and with a tolerance so small that the input's angles cannot together be moved far.
   */
  public static Settings settingsFor(Circuit input, Settings settings) {
    Basis own = settings.basis().isPresent() ? null : Basis.of(input.body());
    return (own == null ? settings : settings.withBasis(own.gates()))
        .withAngleTolerance(Snapping.perAngle(input.body(), settings.angleTolerance()));
  }

  @Override
  public Circuit run(Circuit source, PassContext context) {
    Circuit input = Decomposition.define(source, context.settings().decompositions());
    if (input != source) {
      context.derived(source, input);
    }
    if (context.settings().nativeGates().isEmpty()) {
      return runInBasis(input, context);
    }
    NativeWriter natives = new NativeWriter(input, context.settings());
    return natives.write(
        runInBasis(input, context.withSettings(natives.standardSettings())), context);
  }

  private Circuit runInBasis(Circuit input, PassContext given) {
    Role role = pipeline instanceof Pipeline passes ? passes.role() : Role.REWRITE;
    if (!role.movesQubits()) {
      return runInPlace(pipeline, input, given);
    }
    PassContext context = given.withSettings(settingsFor(input, given.settings()));
    Circuit moved = pipeline.run(input, context);
    if (role == Role.ROUTER) {
      requireOnMap(moved, context.settings().coupling().orElseThrow());
    } else {
      context = context.withSettings(context.settings().withoutCoupling());
    }
    return runInPlace((same, unused) -> same, moved, context);
  }

  private static void requireOnMap(Circuit result, Coupling coupling) {
    try {
      new MapConformance(result, coupling).check();
    } catch (CircuitException e) {
      throw new IllegalStateException("a pass left the coupling map", e);
    }
  }

  private static Circuit runInPlace(Pass pipeline, Circuit input, PassContext given) {
    Circuit result = writeGates(pipeline, input, given);
    return given.settings().basis().isPresent() ? StatementBasis.apply(result, given) : result;
  }

  private static Circuit writeGates(Pass pipeline, Circuit input, PassContext given) {
    PassContext context = given.withSettings(settingsFor(input, given.settings()));
    Settings settings = context.settings();
    Coupling coupling = settings.coupling().orElse(null);
    Basis basis = settings.basis().isPresent() ? new Basis(settings.basis().get()) : null;
    if (coupling != null) {
      new MapConformance(input, coupling).check();
    }
    Circuit result = pipeline.run(input, context);
    if (coupling != null && result != input) {
      requireOnMap(result, coupling);
    }
    if (basis == null) {
      return coupling == null
          ? result
          : derive(result, new MapConformance(result, coupling).directed(), context);
    }
    boolean asked = given.settings().basis().isPresent();
    if (asked) {
      result = derive(result, opened(result.body(), basis), context);
    }
    boolean inputServes =
        basis.holds(input.body())
            && !(asked && opened(input.body(), basis) != input.body())
            && !(basis.isDiscrete() && Cost.of(input, context).counts().rotations() > 0)
            && basis.holdsAngles(input.body(), settings.maxAngle())
            && (coupling == null || new MapConformance(input, coupling).directed() == input.body());
    if (inputServes && result == input) {
      return input;
    }
    Circuit translated = translate(result, basis, context);
    if (inputServes && basis.exchanges()) {
      return twoQubitGates(translated.body()) < twoQubitGates(input.body()) ? translated : input;
    }
    return inputServes && gainsNothing(input, translated, context) ? input : translated;
  }

  private static long twoQubitGates(Block block) {
    long count = 0;
    for (int op = 0; op < block.size(); op++) {
      count += block.gate(op) != null && block.arity(op) > 1 ? 1 : 0;
      for (Block region : block.instruction(op).regions()) {
        count += twoQubitGates(region);
      }
    }
    return count;
  }

  /** Opens the loops and calls whose statements hide gates outside a basis. */
  private static Block opened(Block block, Basis basis) {
    return Unrolling.unrollAll(
        block,
        flow ->
            flow.isOpaqueUnlessOpened() && !basis.holds(Objects.requireNonNull(flow.unrolled())));
  }

  /** Writes a circuit in a basis. Under an error budget, Clifford+T can express any rotation. */
  static Circuit translate(Circuit circuit, Basis basis, PassContext context) {
    Settings settings = context.settings();
    Circuit source = circuit;
    if (basis.isDiscrete() && settings.approximation() > 0) {
      Circuit opened =
          derive(
              circuit,
              Unrolling.unrollAll(circuit.body(), CliffordTApproximation::needsUnrolling),
              context);
      Circuit lowered =
          derive(opened, Translation.lowered(opened.body(), basis, settings), context);
      source = CliffordTApproximation.apply(lowered, context);
    }
    Block translated = Translation.of(source.body(), basis, settings);
    if (basis.rotation() != null) {
      source =
          derive(
              source,
              GatheredPairs.of(Translation.lowered(source.body(), basis, settings)),
              context);
    }
    return derive(source, translated, context);
  }

  private static Circuit derive(Circuit from, Block body, PassContext context) {
    Circuit to = from.withBody(body);
    if (to != from) {
      context.derived(from, to);
    }
    return to;
  }

  /** A pipeline that changed the number of two-qubit gates has its way, even if it added some. */
  private static boolean gainsNothing(Circuit input, Circuit output, PassContext context) {
    Cost before = Cost.of(input, context);
    Cost after = Cost.of(output, context);
    return after.twoQubitGates() == before.twoQubitGates()
        && !CostModel.of(context.settings()).isGain(before, after);
  }
}
