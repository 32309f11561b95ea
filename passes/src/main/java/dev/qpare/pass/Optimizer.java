package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import java.util.Map;
import java.util.ServiceLoader;

/** Runs a level or a pipeline on circuits. It is immutable, and may be shared between threads. */
public final class Optimizer {
  private static final String ON_DEVICE = "on-device";

  private final Pass onDevice;

  private Optimizer(Pipeline pipeline) {
    onDevice = wrapper().create(new PassArguments(Map.of(), pipeline, pipeline.registry()));
  }

  /** Finds the built-in pass by its name, so that this package depends on no pass. */
  private static PassFactory wrapper() {
    for (PassProvider provider :
        ServiceLoader.load(PassProvider.class, Optimizer.class.getClassLoader())) {
      for (PassFactory factory : provider.factories()) {
        if (factory.name().equals(ON_DEVICE)) {
          return factory;
        }
      }
    }
    throw new IllegalStateException("the built-in passes are missing from the class path");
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
    return onDevice.run(circuit, context);
  }
}
