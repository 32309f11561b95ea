package dev.qpare.passes.transforms.search;

import dev.qpare.passes.shared.cost.CostModel;

/**
 * What the polish charges, in one-qubit gates.
 *
 * @param gate the price of a two-qubit gate
 * @param layer the price of a layer of them
 * @param growth the odds that a move may add a CNOT
 * @param hot the first temperature
 * @param cold the last temperature
 * @param nativeRotations whether two CNOTs that make one rotation count as one gate
 */
record Prices(
    double gate, double layer, double growth, double hot, double cold, boolean nativeRotations) {
  private static final double LAYER = 5;
  // In two-qubit gates.
  private static final double DEAREST_LAYER = 0.5;
  private static final double HOT = 2.2;
  private static final double COLD = 0.1;
  private static final double GROWTH_FOR_DEPTH = 0.45;
  private static final double GATE_FOR_DEPTH = 0.6;
  private static final double LAYER_FOR_DEPTH = 8;
  private static final double HOT_FOR_DEPTH = 2.2;
  private static final double COLD_FOR_DEPTH = 0.36;
  private static final double NATIVE_GATE = 20;
  private static final double NATIVE_GROWTH = 0.1;
  private static final double NATIVE_HOT = 5;
  private static final double NATIVE_COLD = 2.5;

  /** Returns prices that anneal the number of native gates, so hot that little else counts. */
  static Prices ofNativeGates() {
    return new Prices(NATIVE_GATE, 1, NATIVE_GROWTH, NATIVE_HOT, NATIVE_COLD, true);
  }

  /** Returns the prices for the objective, in a circuit of about this shape. */
  static Prices of(CostModel model, Tally.Totals shape) {
    boolean rotations = model.hasNativeRotations();
    if (model.putsDepthFirst()) {
      return new Prices(
          GATE_FOR_DEPTH,
          LAYER_FOR_DEPTH,
          GROWTH_FOR_DEPTH,
          HOT_FOR_DEPTH,
          COLD_FOR_DEPTH,
          rotations);
    }
    double gatesPerLayer = model.layerPrice(shape.twoQubitGates(), shape.depth());
    return new Prices(
        LAYER / Math.min(DEAREST_LAYER, gatesPerLayer), LAYER, 0, HOT, COLD, rotations);
  }

  double of(Tally.Totals totals) {
    return totals.oneQubitGates() + gate * totals.twoQubitGates() + layer * totals.depth();
  }

  double temperature(double done) {
    return hot + (cold - hot) * done;
  }
}
