package dev.qpare.rewrite;

import dev.qpare.ir.Block;
import dev.qpare.pass.PassContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Walks a block and its regions for patterns. */
final class Driver {
  /**
   * Steps between looks at the clock. A circuit shorter than this is always finished, which takes a
   * few milliseconds and leaves it tidy when a search has used up the time.
   */
  static final int POLLING_INTERVAL = 1 << 16;

  private static final int VISITS_PER_OP = 256;

  private final PassContext context;
  private final Kept kept;
  private int steps;
  private boolean stopped;

  Driver(PassContext context) {
    this.context = context;
    kept = new Kept(context.settings().keep());
  }

  Kept kept() {
    return kept;
  }

  /** Counts some steps, and returns whether there is time for them. */
  boolean step(int count) {
    steps += count;
    if (steps >= POLLING_INTERVAL) {
      steps = 0;
      if (!stopped && context.shouldStop()) {
        context.skipped("the rest of the circuit, as time ran out");
        stopped = true;
      }
    }
    return !stopped;
  }

  Block sweep(Block outer, Pattern pattern) {
    Block block = outer.mapRegions(region -> sweep(region, pattern));
    if (stopped) {
      return block;
    }
    Rewriter ir = new Rewriter(block, kept);
    for (int from = 0; from < block.size() && !stopped; from += POLLING_INTERVAL) {
      int to = Math.min(block.size(), from + POLLING_INTERVAL);
      for (int op = from; op < to; op++) {
        if (ir.isEditable(op)) {
          ir.visit(op, pattern);
        }
      }
      step(to - from);
    }
    return EditedBlock.of(ir);
  }

  Block toFixedPoint(Block outer, List<Pattern> patterns) {
    Block block = outer.mapRegions(region -> toFixedPoint(region, patterns));
    if (stopped) {
      return block;
    }
    Rewriter ir = new Rewriter(block, kept);
    Worklist worklist = new Worklist();
    ir.watch(worklist::add);
    long visitsLeft = VISITS_PER_OP * (block.size() + 4L);
    // An edit may also open the way between gates that are not beside it, so a last round must find
    // nothing.
    for (int settled = -1; settled != ir.edits() && !stopped; ) {
      settled = ir.edits();
      worklist.addAll(ir.count());
      for (int op = worklist.next(); op != Block.NONE && step(1); op = worklist.next()) {
        if (visitsLeft-- == 0) {
          context.skipped("further rewrites, as the patterns do not settle");
          return EditedBlock.of(ir);
        }
        int edits = ir.edits();
        for (int i = 0; i < patterns.size() && ir.edits() == edits && ir.isEditable(op); i++) {
          ir.visit(op, patterns.get(i));
        }
      }
    }
    return EditedBlock.of(ir);
  }

  /** All operations in order, and before the next of those, the ones that an edit has touched. */
  private static final class Worklist {
    private final Set<Integer> touched = new LinkedHashSet<>();
    private int cursor;
    private int end;

    void addAll(int count) {
      cursor = 0;
      end = count;
    }

    void add(int op) {
      if (op != Block.NONE && (op < cursor || op >= end)) {
        touched.add(op);
      }
    }

    int next() {
      if (touched.isEmpty()) {
        return cursor < end ? cursor++ : Block.NONE;
      }
      int op = touched.iterator().next();
      touched.remove(op);
      return op;
    }
  }
}
