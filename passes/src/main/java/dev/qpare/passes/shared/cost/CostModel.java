package dev.qpare.passes.shared.cost;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Analysis;
import dev.qpare.pass.Calibration;
import dev.qpare.pass.CostFunction;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What makes one circuit better than another, for the objective and the device of a run. */
public final class CostModel {
  /** Marks a cost function that says no more than its guide, whose finer rules then apply. */
  public interface BuiltIn {}

  /**
   * Under the CNOT objective a circuit scores gates * depth^this, so half the depth is worth 3.5%
   * of the gates.
   */
  public static final double DEPTH_EXPONENT = 0.05;

  /** The gates that are a rotation about a Pauli on two wires, but for one-qubit gates. */
  public static final List<Gate> NATIVE_ROTATIONS =
      List.of(Gate.RZZ, Gate.RXX, Gate.RYY, Gate.CP, Gate.CRZ, Gate.CRX, Gate.CRY);

  // With typical figures, waiting causes about a fifth of a circuit's failures.
  private static final double DEPTH_EXPONENT_OF_ERROR = 0.25;

  // Hazards that differ by less than this share differ only by rounding.
  private static final double ROUNDING = 1e-9;

  private final Objective objective;
  private final boolean nativeRotations;
  private final Gate entangler;
  private final Calibration calibration;
  private final @Nullable CostFunction function;

  private CostModel(
      Objective objective,
      boolean nativeRotations,
      Gate entangler,
      Calibration calibration,
      @Nullable CostFunction function) {
    this.function = function;
    this.objective = objective;
    this.nativeRotations = nativeRotations;
    this.entangler = entangler;
    this.calibration = calibration;
  }

  /** Returns the model for a run. */
  public static CostModel of(Settings settings) {
    Set<Gate> basis = settings.basis().orElse(Set.of());
    CostFunction function = settings.costFunction().orElse(null);
    Gate entangler = Gate.CX;
    if (!basis.contains(Gate.CX)) {
      entangler =
          basis.contains(Gate.CZ) || basis.contains(Gate.RZZ)
              ? Gate.CZ
              : basis.contains(Gate.ECR) ? Gate.ECR : Gate.CX;
    }
    return new CostModel(
        settings.objective(),
        !Collections.disjoint(basis, NATIVE_ROTATIONS),
        entangler,
        settings.calibration().orElse(Calibration.typical()),
        function instanceof BuiltIn ? null : function);
  }

  /** Returns this model for blocks whose wires are not the device's qubits. */
  public CostModel unplaced() {
    return new CostModel(objective, nativeRotations, entangler, calibration.uniform(), function);
  }

  /**
   * Returns the pass, except that it makes no circuit deeper under the depth objective, and none
   * dearer in native gates. It is for passes that look at CNOT counts alone.
   */
  public static Pass guard(Pass pass) {
    return (circuit, context) -> {
      Circuit result = pass.run(circuit, context);
      CostModel model = of(context.settings());
      if (result == circuit || !(model.putsDepthFirst() || model.nativeRotations)) {
        return result;
      }
      Cost before = Cost.of(circuit, context);
      Cost after = Cost.of(result, context);
      boolean worse =
          model.putsDepthFirst()
              ? after.twoQubitDepth() > before.twoQubitDepth()
              : model.objective != Objective.T && after.twoQubitGates() > before.twoQubitGates();
      return worse ? circuit : result;
    };
  }

  /** Prices a block. For a whole circuit, {@link Cost#of} remembers the answer. */
  public Cost cost(Block block) {
    return new Cost(this, block, Counts.of(block), Double.NaN);
  }

  /** Prices a whole circuit, by the run's cost function too. */
  public Cost cost(Circuit circuit, PassContext context) {
    double price = Double.NaN;
    if (function != null) {
      price = function.of(circuit, context.settings());
      if (Double.isNaN(price)) {
        throw new IllegalStateException("the cost function " + function.name() + " returned NaN");
      }
    }
    return new Cost(this, circuit.body(), context.analysis(Analysis.COUNTS, circuit), price);
  }

  /** Returns whether a plug-in's cost function judges whole circuits. */
  public boolean hasCostFunction() {
    return function != null;
  }

  /** Returns whether the device runs a rotation about a Pauli on two wires as one gate. */
  public boolean hasNativeRotations() {
    return nativeRotations;
  }

  /** Returns whether depth matters more than the count. */
  public boolean putsDepthFirst() {
    return objective == Objective.DEPTH;
  }

  /** Returns whether the first cost is strictly better than the second. */
  public boolean prefers(Cost first, Cost second) {
    return compare(first, second) < 0;
  }

  /** Orders costs by the objective, the best first. */
  public int compare(Cost first, Cost second) {
    if (differInPrice(first, second)) {
      return Double.compare(first.price, second.price);
    }

    int order =
        objective == Objective.T ? Long.compare(first.nonClifford(), second.nonClifford()) : 0;
    if (order == 0) {
      order =
          objective == Objective.ERROR
              ? compareHazards(first, second)
              : compareScores(first, second);
    }
    if (order == 0) {
      order = Long.compare(first.nonClifford(), second.nonClifford());
    }
    return order != 0 ? order : Long.compare(first.gates(), second.gates());
  }

  /** Returns whether a result may replace its input: no promised count rose, and it is better. */
  public boolean isGain(Cost before, Cost after) {
    return change(before, after) < 0;
  }

  /** Returns a negative number for a gain, 0 for a tie, and a positive number for a loss. */
  public int change(Cost before, Cost after) {
    if (objective == Objective.ERROR || differInPrice(before, after)) {
      return compare(after, before);
    }
    int rotations = Long.compare(after.nonClifford(), before.nonClifford());
    int gates = Long.compare(after.twoQubitGates(), before.twoQubitGates());
    if (objective == Objective.T) {
      int layers =
          rotations != 0
              ? rotations
              : Long.compare(after.counts().tDepth(), before.counts().tDepth());
      return layers != 0
          ? layers
          : gates != 0 ? gates : Long.compare(after.gates(), before.gates());
    }
    // A device with native rotations does not charge for T gates.
    if (gates > 0
        || (rotations > 0 && !nativeRotations)
        || (putsDepthFirst() && after.twoQubitDepth() > before.twoQubitDepth())) {
      return 1;
    }
    if (rotations < 0 && !nativeRotations) {
      return -1;
    }
    // Depth alone is no reason to trade a user's gates for more of ours, unless it comes first.
    // A call that is opened for its depth counts as the gates that it stood for.
    boolean shallower =
        gates == 0
            && before.counts().openedGates() > before.gates()
            && after.twoQubitDepth() < before.twoQubitDepth();
    boolean longer = after.gates() > (shallower ? before.counts().openedGates() : before.gates());
    return gates == 0 && longer && !putsDepthFirst() ? 1 : compare(after, before);
  }

  /** Returns the objective on bare numbers, for synthesis to steer by. Lower is better. */
  public double score(long twoQubitGates, long depth) {
    return putsDepthFirst()
        ? depth + twoQubitGates / (twoQubitGates + 1.0)
        : twoQubitGates * StrictMath.pow((double) Math.max(1, depth), depthExponent());
  }

  /** Returns how many two-qubit gates one layer is worth, in a circuit of about this shape. */
  public double layerPrice(long twoQubitGates, long depth) {
    double gatesInALayer = (double) Math.max(1, twoQubitGates) / Math.max(1, depth);
    return gatesInALayer * (putsDepthFirst() ? 1 / DEPTH_EXPONENT : depthExponent());
  }

  /** Returns whether some qubits or pairs cost more than others. */
  public boolean isCalibrated() {
    return objective == Objective.ERROR && !calibration.isUniform();
  }

  /**
   * Returns the price of a gate on a pair, with a pulse on each qubit, in usual two-qubit gates.
   */
  public double pairPrice(int first, int second) {
    return isCalibrated() ? pairHazard(calibration, first, second) / usualPairHazard() : 1;
  }

  /**
   * Returns the price, in usual two-qubit gates, of keeping a live qubit in a place for so many
   * layers, and perhaps of measuring it there.
   */
  public double qubitPrice(int qubit, long twoQubitDepth, boolean measured) {
    if (!isCalibrated()) {
      return 0;
    }
    Calibration.Qubit figures = calibration.qubit(qubit);
    double seconds =
        twoQubitDepth * (calibration.uniform().pairDuration(0, 1) + figures.duration());
    double readout = measured ? FailureEstimate.hazardOf(figures.readoutError()) : 0;
    return (seconds * FailureEstimate.decayRate(figures) + readout) / usualPairHazard();
  }

  double hazardOf(Block block) {
    return FailureEstimate.hazardOf(block, calibration, entangler, nativeRotations);
  }

  private double usualPairHazard() {
    return pairHazard(calibration.uniform(), 0, 1);
  }

  private static double pairHazard(Calibration calibration, int first, int second) {
    // The least term keeps a gate from being free on a device that reports no errors.
    return FailureEstimate.hazardOf(calibration.pairError(first, second))
        + FailureEstimate.hazardOf(calibration.qubit(first).error())
        + FailureEstimate.hazardOf(calibration.qubit(second).error())
        + ROUNDING;
  }

  private static boolean differInPrice(Cost first, Cost second) {
    return first.price < second.price || first.price > second.price;
  }

  private double depthExponent() {
    return objective == Objective.ERROR ? DEPTH_EXPONENT_OF_ERROR : DEPTH_EXPONENT;
  }

  private int compareScores(Cost first, Cost second) {
    return Double.compare(
        score(first.twoQubitGates(), first.twoQubitDepth()),
        score(second.twoQubitGates(), second.twoQubitDepth()));
  }

  private int compareHazards(Cost first, Cost second) {
    return Math.abs(first.hazard() - second.hazard()) <= ROUNDING * first.hazard()
        ? Long.compare(first.twoQubitGates(), second.twoQubitGates())
        : Double.compare(first.hazard(), second.hazard());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CostModel model
        && objective == model.objective
        && nativeRotations == model.nativeRotations
        && entangler == model.entangler
        && calibration.equals(model.calibration)
        && function == model.function;
  }

  @Override
  public int hashCode() {
    return Objects.hash(objective, nativeRotations, entangler, calibration, function);
  }
}
