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
    int[] leaders = new int[block.size()];
    int jobCount = 0;
    for (int op = 0; op < block.size(); op++) {
      if (!gadgets.changesWrapping(op) && !gadgets.isFollower(op)) {
        boolean alone = gadgets.follower(op) == Gadgets.NONE;
        leaders[jobCount++] = op;
        timetable.add(alone ? block.arity(op) - 1 : 2);
        for (int end = 2 * op; end < 2 * op + block.arity(op); end++) {
          timetable.on(gadgets.wire(end), alone ? gadgets.axis(end) : gadgets.axisOfGadget(end));
        }
      }
    }
    GadgetWriter writer = new GadgetWriter(gadgets);
    for (int job : timetable.order(stop)) {
      for (int op = leaders[job]; op != Gadgets.NONE; op = gadgets.follower(op)) {
        writer.copy(op);
      }
    }
    Block result = writer.finish();
    return Shape.of(result).depth() < Shape.of(block).depth() ? result : block;
  }
}
