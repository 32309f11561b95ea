package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.passes.checker.Primitives;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes out constant loops and calls. A loop of plain gates is counted from its header. Any other
 * has only the unrolled form that the reader gave it, which does not show what a pass has done to
 * its region since.
 */
final class Loops {
  private static final long MOST_OPERATIONS = 2_000_000;

  private final Map<String, Long> constants;
  private final Set<List<String>> keptWhole = new HashSet<>();
  private long room = MOST_OPERATIONS;

  private Loops(Circuit circuit) {
    constants = Classical.constants(circuit);
  }

  /** Opens what it can, but for the loops in kept text that the other program has too. */
  static Circuit openedUnlessIn(Circuit circuit, Circuit other) {
    Loops loops = new Loops(circuit);
    flows(other.body()).forEach(flow -> loops.keptWhole.add(KeptText.allWords(flow)));
    return circuit.withBody(loops.open(current(circuit, other).body()));
  }

  /** Opens what it can. */
  static Circuit opened(Circuit circuit, Circuit other) {
    return circuit.withBody(new Loops(circuit).open(current(circuit, other).body()));
  }

  /** Drops each unrolled form that the other program has for a loop that is written otherwise. */
  static Circuit current(Circuit circuit, Circuit other) {
    Loops mine = new Loops(circuit);
    Loops others = new Loops(other);
    List<Subroutine> own = Calls.subroutines(circuit.body());
    List<Subroutine> theirs = Calls.subroutines(other.body());
    Map<String, Set<String>> origins = new HashMap<>();
    for (ControlFlow flow : flows(other.body())) {
      if (flow.unrolled() != null && others.needsUnrolledForm(flow)) {
        origins.computeIfAbsent(rounds(flow), key -> new HashSet<>()).add(written(flow, theirs));
      }
    }
    return circuit.withBody(
        without(
            circuit.body(),
            flow -> {
              Set<String> known = mine.needsUnrolledForm(flow) ? origins.get(rounds(flow)) : null;
              return known != null && !known.contains(written(flow, own));
            }));
  }

  /** Returns the block with only what would be printed of it. */
  static Block withoutUnrolledForms(Block block) {
    return without(block, flow -> true);
  }

  private static Block without(Block block, Predicate<ControlFlow> dropped) {
    if (flows(block).stream().noneMatch(flow -> flow.unrolled() != null && dropped.test(flow))) {
      return block;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      List<Block> regions = instruction.regions().stream().map(r -> without(r, dropped)).toList();
      out.append(
          instruction instanceof ControlFlow flow
              ? new ControlFlow(
                  flow.kind(),
                  flow.header(),
                  regions,
                  flow.labels(),
                  dropped.test(flow) ? null : flow.unrolled())
              : instruction.withRegions(regions),
          block.angles(op),
          block.wires(op));
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private static List<ControlFlow> flows(Block block) {
    List<ControlFlow> flows = new ArrayList<>();
    Primitives.holds(block, each -> each instanceof ControlFlow flow && !flows.add(flow));
    return flows;
  }

  private static String rounds(ControlFlow flow) {
    return KeptText.normal(flow.header()) + flow.unrolled();
  }

  /** Returns the statement's body, and those of the subroutines that it may reach. */
  static String written(ControlFlow flow, List<Subroutine> subroutines) {
    List<Instruction> reached = new ArrayList<>(List.of(flow));
    for (int i = 0; i < reached.size(); i++) {
      for (Subroutine subroutine : subroutines) {
        if (!reached.contains(subroutine) && subroutine.isCalledBy(reached.get(i))) {
          reached.add(subroutine);
        }
      }
    }
    return reached.stream()
        .map(each -> KeptText.of(each) + Expansion.toPrimitives(each.regions().get(0)))
        .toList()
        .toString();
  }

  private Block open(Block block) {
    if (!Primitives.holds(block, ControlFlow.class::isInstance)) {
      return block;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    boolean changed = false;
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      Block opened = instruction instanceof ControlFlow flow ? opening(flow) : null;
      List<Block> regions = instruction.regions();
      if (opened != null) {
        out.inline(opened, block.wires(op));
        changed = true;
      } else if (regions.isEmpty()) {
        out.copy(block, op);
      } else {
        List<Block> inner = regions.stream().map(this::open).toList();
        out.append(instruction.withRegions(inner), block.angles(op), block.wires(op));
        changed |= !inner.equals(regions);
      }
    }
    return changed ? out.addGlobalPhase(block.globalPhase()).build() : block;
  }

  private boolean needsUnrolledForm(ControlFlow flow) {
    return Primitives.holds(flow, Verbatim.class::isInstance)
        || readsIndex(flow)
        || Classical.rounds(flow, constants) < 0;
  }

  private @Nullable Block opening(ControlFlow flow) {
    boolean once = flow.kind() == ControlFlow.Kind.SCOPE;
    if (!once && flow.kind() != ControlFlow.Kind.FOR) {
      return null;
    }
    Block unrolled = flow.unrolled();
    if (Primitives.holds(flow, Verbatim.class::isInstance) || readsIndex(flow)) {
      return unrolled == null || keptWhole.contains(KeptText.allWords(flow))
          ? null
          : Expansion.toPrimitives(unrolled);
    }
    long rounds = once ? 1 : Classical.rounds(flow, constants);
    if (rounds < 0) {
      return unrolled == null ? null : Expansion.toPrimitives(unrolled);
    }
    Block body = open(flow.regions().get(0));
    if (rounds > room / (body.size() + 1)) {
      return null;
    }
    room -= rounds * (body.size() + 1);
    return Primitives.inRow(body.wireCount(), Collections.nCopies((int) rounds, body));
  }

  /** Without kept statements, only the header of a statement inside can. */
  private static boolean readsIndex(ControlFlow loop) {
    return KeptText.allWords(loop.regions().get(0)).contains(index(loop));
  }

  /** Returns the name of a loop's variable, or an empty one. */
  static String index(ControlFlow loop) {
    List<String> header = KeptText.words(loop.header());
    int in = header.indexOf("in");
    return in > 0 ? header.get(in - 1) : "";
  }
}
