package dev.qpare.passes.transforms.pivot;

import dev.qpare.ir.Block;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.TimeShare;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.FreeGates;
import dev.qpare.passes.shared.cutting.Gadgets;
import dev.qpare.passes.shared.cutting.Shape;
import dev.qpare.passes.shared.cutting.Windows;
import dev.qpare.passes.transforms.schedule.Rescheduling;
import java.util.function.BooleanSupplier;

/** The pass {@code pivot-resynth}. */
public final class PivotResynthesisPass extends BuiltInPass {
  private static final Option<Double> GAIN =
      Option.ofDouble("gain", 0, "the share of a piece's CNOTs that must go, if it is to change");
  private static final Option<Double> EFFORT =
      Option.ofDouble("effort", 1, "the work on the order of pivots, as a multiple of the usual");

  // A window holds all pairs of 1,000 wires, and bounds the memory on long circuits.
  private static final int MOST_CNOTS = 1_000_000;
  // At effort 1, the edges that annealing looks at: so many times each, and so many in all.
  private static final double WORK_PER_EDGE = 1000;
  private static final double MOST_WORK = 600_000;
  // The first order saves most of what any does. It must come this near to the gain asked for.
  private static final double SHARE_OF_FIRST_ORDER = 0.25;
  // With this share of the steps saved, the graph is all but complete, and the first order stands.
  private static final double NEARLY_ALL = 0.85;

  /** Makes the factory. */
  public PivotResynthesisPass() {
    super(
        "pivot-resynth",
        "Lets commuting rotations on pairs of qubits share their CNOTs, in a lowered circuit.",
        GAIN,
        EFFORT,
        TimeShare.OPTION);
  }

  @Override
  public Pass create(PassArguments arguments) {
    return CostModel.guard(
        (circuit, context) -> {
          BooleanSupplier stop = TimeShare.start(arguments, context)::shouldStop;
          Job job =
              new Job(
                  CostModel.of(context.settings()),
                  arguments.get(GAIN),
                  arguments.get(EFFORT) * context.effort(),
                  context.settings().seed(),
                  stop);
          return stop.getAsBoolean()
              ? circuit
              : FreeGates.rewrite(circuit, context.settings(), Gadgets::accepts, job::inWindows);
        });
  }

  private record Start(PivotOrder order, Block gates) {}

  private record Job(CostModel model, double gain, double effort, long seed, BooleanSupplier stop) {
    Block inWindows(Block stretch) {
      return Windows.rewrite(
          stretch,
          Windows.ANY,
          MOST_CNOTS,
          op -> stretch.arity(op) == 2,
          (window, wires) -> wires.length < 3 || stop.getAsBoolean() ? window : rebuilt(window));
    }

    private Block rebuilt(Block window) {
      Gadgets gadgets = Gadgets.in(window);
      int cnots = Shape.of(window).cnots();
      // A gadget can lose one of its CNOTs.
      if (gadgets.count() <= gain * cnots) {
        return window;
      }
      TermGraph graph = new TermGraph(gadgets);
      if (!graph.hasSharedSteps()) {
        return window;
      }
      Start start = null;
      // Bare CNOTs among the phases are best out of the way, but those after them must wait.
      for (boolean bareFirst : new boolean[] {false, true}) {
        if (bareFirst && cnots == 2 * gadgets.count()) {
          break;
        }
        PivotOrder order = new PivotOrder(graph, bareFirst);
        if (order.saving() >= SHARE_OF_FIRST_ORDER * gain * cnots && !stop.getAsBoolean()) {
          Block written = PivotWriter.write(graph, order);
          if (start == null || Shape.of(written).cnots() < Shape.of(start.gates()).cnots()) {
            start = new Start(order, written);
          }
        }
      }
      Block best = start == null ? window : annealed(graph, start, cnots);
      // The old gates get the same care, or a sliver of count could hide a loss of depth.
      return best == window || score(best) >= score(Rescheduling.shallowest(window, stop))
          ? window
          : best;
    }

    private Block annealed(TermGraph graph, Start start, int oldCnots) {
      Block first = better(graph.gadgets.block(), start.gates(), oldCnots);
      PivotOrder order = start.order();
      int firstSaving = order.saving();
      int gadgets = graph.gadgets.count();
      if (firstSaving < NEARLY_ALL * gadgets) {
        order.anneal((long) (effort * Math.min(MOST_WORK, WORK_PER_EDGE * gadgets)), seed, stop);
      }
      return order.saving() > firstSaving
          ? better(first, PivotWriter.write(graph, order), oldCnots)
          : first;
    }

    private Block better(Block known, Block written, int oldCnots) {
      if (Shape.of(written).cnots() >= (1 - gain) * oldCnots) {
        return known;
      }
      Block scheduled = Rescheduling.shallowest(written, stop);
      return score(scheduled) < score(known) ? scheduled : known;
    }

    private double score(Block block) {
      Shape shape = Shape.of(block);
      return model.score(shape.cnots(), shape.depth());
    }
  }
}
