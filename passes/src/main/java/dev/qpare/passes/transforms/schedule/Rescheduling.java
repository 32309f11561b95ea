package dev.qpare.passes.transforms.schedule;

import dev.qpare.ir.Block;
import dev.qpare.passes.shared.cutting.GadgetWriter;
import dev.qpare.passes.shared.cutting.Gadgets;
import dev.qpare.passes.shared.cutting.Shape;
import java.util.function.BooleanSupplier;

/** Reorders a block of primitives: first with each gadget as one job, and then gate by gate. */
public final class Rescheduling {
  private Rescheduling() {}

  /** Returns the same gates in fewer layers of CNOTs, or the block itself. */
  public static Block shallowest(Block block, BooleanSupplier stop) {
    Gadgets gadgets = Gadgets.in(block);
    Block best = reordered(gadgets, stop);
    return gadgets.count() == 0 || stop.getAsBoolean()
        ? best
        : reordered(Gadgets.unbound(best), stop);
  }

  private static Block reordered(Gadgets gadgets, BooleanSupplier stop) {
    Block block = gadgets.block();
    Timetable timetable = new Timetable(block.wireCount());
    int[] jobs = gadgets.jobs();
    for (int job : jobs) {
      timetable.add(gadgets.isGadget(job) ? 2 : block.arity(job) - 1);
      for (int end = 2 * job; end < 2 * job + block.arity(job); end++) {
        timetable.on(gadgets.wire(end), gadgets.axisOfJob(end));
      }
    }
    GadgetWriter writer = new GadgetWriter(gadgets);
    for (int index : timetable.order(stop)) {
      writer.copyJob(jobs[index]);
    }
    Block result = writer.finish();
    return Shape.of(result).depth() < Shape.of(block).depth() ? result : block;
  }
}
