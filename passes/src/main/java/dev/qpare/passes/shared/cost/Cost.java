package dev.qpare.passes.shared.cost;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Analysis;
import dev.qpare.pass.PassContext;
import org.jspecify.annotations.Nullable;

/**
 * What a block costs under a {@link CostModel}. Each figure is computed when it is first needed.
 */
public final class Cost {
  private final CostModel model;
  private final Block block;
  private final Counts counts;
  // What a plug-in's cost function says, or NaN: it has no say on a part of a circuit.
  final double price;
  private volatile @Nullable NativeCounts nativeCounts;
  private volatile double hazard = Double.NaN;

  Cost(CostModel model, Block block, Counts counts, double price) {
    this.price = price;
    this.model = model;
    this.block = block;
    this.counts = counts;
  }

  /** Returns a circuit's cost under the run's settings. It is computed once for each circuit. */
  public static Cost of(Circuit circuit, PassContext context) {
    return context.analysis(new Pricing(CostModel.of(context.settings()), context), circuit);
  }

  /** Equal to any other that gives the same cost, which is how the cache knows it. */
  private static final class Pricing implements Analysis<Cost> {
    private final CostModel model;
    private final PassContext context;

    Pricing(CostModel model, PassContext context) {
      this.model = model;
      this.context = context;
    }

    @Override
    public Cost of(Circuit circuit) {
      return model.cost(circuit, context);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pricing pricing
          && model.equals(pricing.model)
          && (!model.hasCostFunction() || context.settings() == pricing.context.settings());
    }

    @Override
    public int hashCode() {
      return model.hashCode();
    }
  }

  /** Returns the counts after expansion to CNOTs, whatever the device. */
  public Counts counts() {
    return counts;
  }

  /** Returns the number of CNOTs, or of native gates where a two-qubit rotation is one. */
  public long twoQubitGates() {
    return model.hasNativeRotations() ? nativeCounts().gates() : counts.cx();
  }

  /** Returns the most {@link #twoQubitGates} on any path. */
  public long twoQubitDepth() {
    return model.hasNativeRotations() ? nativeCounts().depth() : counts.cxDepth();
  }

  /** Returns the number of rotations that are not Clifford. */
  public long nonClifford() {
    return counts.nonClifford();
  }

  /** Returns the number of gates as written. */
  public long gates() {
    return counts.gates();
  }

  /** Returns the estimated chance that something goes wrong in a run. */
  public double failureRate() {
    return -StrictMath.expm1(-hazard());
  }

  /**
   * Returns -ln of the chance of success, which still tells apart circuits that nearly always fail.
   */
  public double hazard() {
    double known = hazard;
    if (Double.isNaN(known)) {
      known = model.hazardOf(block);
      hazard = known;
    }
    return known;
  }

  private NativeCounts nativeCounts() {
    NativeCounts known = nativeCounts;
    if (known == null) {
      known = new NativeCounts(block);
      nativeCounts = known;
    }
    return known;
  }
}
