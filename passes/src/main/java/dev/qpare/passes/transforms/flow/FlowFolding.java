package dev.qpare.passes.transforms.flow;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.pass.PassContext;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Folds the phases of a whole program. It sums up each body once, from the inside out. */
public final class FlowFolding {
  final PassContext context;

  private final Map<String, Subroutine> subroutines;
  private final Map<Block, Relation> relations = new HashMap<>();
  private final Set<Block> bodies = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean skipped;

  private FlowFolding(Block program, PassContext context) {
    this.context = context;
    subroutines = Subroutines.of(program);
    subroutines.values().forEach(subroutine -> bodies.add(subroutine.body()));
  }

  /** Returns whether a block has a statement to fold across. */
  public static boolean hasControlFlow(Block block) {
    boolean[] found = {false};
    block.mapRegions(
        region -> {
          found[0] = true;
          return region;
        });
    return found[0];
  }

  /** Returns the circuit's body with its rotations merged, or that body itself. */
  public static Block fold(Circuit circuit, PassContext context) {
    Block body = circuit.body();
    Polynomial[] entry = Polynomial.variables(body.wireCount());
    circuit.zeroQubits().stream().forEach(wire -> entry[wire] = Polynomial.ZERO);
    FlowFolding folding = new FlowFolding(body, context);
    return BlockWalk.rewrite(body, entry, folding);
  }

  Relation relationOf(Block body) {
    Relation relation = relations.get(body);
    if (relation == null) {
      // A subroutine that calls itself finds this.
      relations.put(body, Relation.unknown(body.wireCount(), true));
      relation = BlockWalk.summarize(body, this);
      relations.put(body, relation);
    }
    return relation;
  }

  /** Returns whether an operation is the last of a subroutine's body. */
  boolean endsSubroutine(Block block, int op) {
    return op == block.size() - 1 && bodies.contains(block);
  }

  @Nullable Subroutine calleeOf(Expression.Call call) {
    return subroutines.get(call.routine().name());
  }

  void skipped(String whatAndWhy) {
    if (!skipped) {
      skipped = true;
      context.skipped(whatAndWhy);
    }
  }
}
