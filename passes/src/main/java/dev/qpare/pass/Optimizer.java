package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import dev.qpare.passes.device.Device;

/** Runs a level or a pipeline on circuits. It is immutable, and may be shared between threads. */
public final class Optimizer {
  private final Pipeline pipeline;

  private Optimizer(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  /** Returns the optimiser of a level, 0 to 3. */
  public static Optimizer atLevel(int level) {
    return of(PassRegistry.load().parse("O" + level));
  }

  /** Returns the optimiser that runs a pipeline. */
  public static Optimizer of(Pipeline pipeline) {
    return new Optimizer(pipeline);
  }

  /** Optimises under the default settings. */
  public Circuit optimize(Circuit circuit) {
    return optimize(circuit, Settings.defaults());
  }

  /** Optimises under these settings. */
  public Circuit optimize(Circuit circuit, Settings settings) {
    return optimize(circuit, PassContext.of(settings));
  }

  /** Optimises in a context, through which the run can be watched and cancelled. */
  public Circuit optimize(Circuit circuit, PassContext context) {
    return new Device(pipeline).run(circuit, context);
  }
}
