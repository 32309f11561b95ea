package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Construction;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.internal.ControlledGate;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes a block's controlled gates to table gates, in steps that the checker can follow. A step
 * that changes gates puts one call in the place of one operation, on those wires and its helpers; a
 * step that opens or gathers calls changes no gate.
 */
final class ControlSteps {
  // No source can hold these names.
  private static final String GROUP = "#group";
  private static final String BUILT = "#built";
  // A gate on fewer wires has nothing to choose.
  private static final int WIDE = 4;

  private final Settings settings;
  private final Construction construction;
  private final boolean borrows;
  private final boolean onlyCliffordT;
  private final Set<String> whole;
  private final IdentityHashMap<Block, Boolean> wideBodies = new IdentityHashMap<>();
  private final SharedControls sharing;

  ControlSteps(Circuit circuit, Settings settings) {
    this.settings = settings;
    onlyCliffordT = circuit.format() == Format.QC;
    borrows = settings.coupling().isEmpty() && settings.initialLayout().isEmpty();
    boolean discrete =
        settings
            .basis()
            .filter(gates -> gates.stream().allMatch(gate -> gate.angleCount() == 0))
            .isPresent();
    if (settings.objective() == Objective.T && settings.feedForward()) {
      construction = Construction.TOFFOLIS;
    } else if (settings.objective() == Objective.T || onlyCliffordT || discrete) {
      construction = Construction.CLIFFORD_T;
    } else {
      construction = settings.precedesRouting() ? Construction.LOCAL : Construction.SHALLOW;
    }
    whole = new HashSet<>(settings.keep());
    settings.decompositions().forEach(decomposition -> whole.add(decomposition.name()));
    sharing = new SharedControls(construction);
  }

  /** Returns whether a block holds, at any depth, a gate whose construction is open. */
  boolean holdsWideGate(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (isWide(block, op) || hidesWideGate(block, op)) {
        return true;
      }
      if (block.gate(op) == null
          && block.instruction(op).regions().stream().anyMatch(this::holdsWideGate)) {
        return true;
      }
    }
    return false;
  }

  private boolean isWide(Block block, int op) {
    return block.arity(op) >= WIDE
        && (block.instruction(op) instanceof GateCall call
            ? call.controlCount() > 0 && mayOpen(call)
            : block.instruction(op) instanceof Gate gate
                && gate != Gate.RC3X
                && !whole.contains(gate.qasmName()));
  }

  boolean mayOpen(GateCall call) {
    return call.body() != null && !whole.contains(call.name());
  }

  private boolean hidesWideGate(Block block, int op) {
    if (block.arity(op) < WIDE
        || !(block.instruction(op) instanceof GateCall call)
        || call.controlCount() > 0
        || !mayOpen(call)) {
      return false;
    }
    Block body = Objects.requireNonNull(call.body());
    if (!wideBodies.containsKey(body)) {
      wideBodies.put(body, holdsWideGate(body));
    }
    return wideBodies.get(body);
  }

  /** Opens the calls that hide wide gates, which then see all the block's wires. */
  Block uncovered(Block block) {
    return opened(block, this::hidesWideGate);
  }

  /** Opens the calls that the other steps have made. */
  static Block unwrapped(Block block) {
    return opened(
        block,
        (holder, op) ->
            holder.instruction(op) instanceof GateCall call && call.name().startsWith("#"));
  }

  private static Block opened(Block given, BiPredicate<Block, Integer> opens) {
    Block block = given.mapRegions(region -> opened(region, opens));
    if (IntStream.range(0, block.size()).noneMatch(op -> opens.test(block, op))) {
      return block;
    }
    BlockBuilder out = new BlockBuilder(block.wireCount(), block.size());
    for (int op = 0; op < block.size(); op++) {
      Block body = opens.test(block, op) ? Expansion.of((GateCall) block.instruction(op)) : null;
      if (body == null) {
        out.copy(block, op);
      } else {
        out.at(block, op).inline(opened(body, opens), block.wires(op));
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  /** Gathers each run of wide gates that have two or more controls in common. */
  Block grouped(Block given) {
    Block block = given.mapRegions(this::grouped);
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int from = 0, to; from < block.size(); from = to) {
      Set<Integer> common = controlsOf(block, from);
      for (to = from + 1; to < block.size() && common.size() > 1; to++) {
        Set<Integer> both = controlsOf(block, to);
        both.retainAll(common);
        if (both.size() < (to == from + 1 ? 2 : common.size())) {
          break;
        }
        common = both;
      }
      if (to == from + 1) {
        out.copy(block, from);
      } else {
        BlockBuilder run = new BlockBuilder(block.wireCount());
        IntStream.range(from, to).forEach(op -> run.copy(block, op));
        wrap(GROUP, run.build(), new int[0], out.at(block, from));
      }
    }
    return out.size() == block.size() ? block : out.addGlobalPhase(block.globalPhase()).build();
  }

  private Set<Integer> controlsOf(Block block, int op) {
    Set<Integer> controls = new HashSet<>();
    if (isWide(block, op) && !onlyCliffordT && block.instruction(op) instanceof GateCall call) {
      for (Modifier modifier : call.modifiers()) {
        for (int i = 0; modifier instanceof Modifier.Control control && i < control.count(); i++) {
          int wire = block.wire(op, controls.size());
          controls.add(control.negated() ? ~wire : wire);
        }
      }
    }
    return controls;
  }

  /** Writes each group and each controlled definition in gates that share what they can. */
  Block shared(Block block, BitSet zero, int room) {
    return rewritten(block, zero, room, this::share);
  }

  private boolean share(Block block, int op, Spares spares, BlockBuilder out) {
    boolean group = block.instruction(op) instanceof GateCall call && call.name().equals(GROUP);
    if (!group && (!isWide(block, op) || ControlledGate.of(block, op) != null)) {
      return false;
    }
    BlockBuilder flat = new BlockBuilder(block.wireCount());
    if (!flatten(block, op, IntStream.range(0, block.wireCount()).toArray(), flat)) {
      return false;
    }
    SharedControls.Plan plan = sharing.plan(flat.build(), block.wires(op), spares);
    wrap(BUILT, plan.gates(), plan.firstWires(block.wires(op)), out);
    return true;
  }

  private boolean flatten(Block block, int op, int[] places, BlockBuilder out) {
    boolean kept = block.instruction(op) instanceof GateCall call && !mayOpen(call);
    if (ControlledGate.of(block, op) != null
        || !(block.instruction(op) instanceof GateCall || isWide(block, op))) {
      out.copy(block, op, places);
      return true;
    }
    Block parts = kept ? null : ControlledGate.step(block, op);
    int[] wires = Arrays.stream(block.wires(op)).map(wire -> places[wire]).toArray();
    if (parts == null) {
      return false;
    }
    out.addGlobalPhase(parts.globalPhase());
    return IntStream.range(0, parts.size()).allMatch(part -> flatten(parts, part, wires, out));
  }

  /** Gives each wide gate the construction that suits the qubits that are spare there. */
  Block built(Block block, BitSet zero, int room) {
    // Neighbours' ladders cancel as far as they begin alike, so the commonest controls go first.
    Map<Integer, Integer> uses = new HashMap<>();
    for (int op = 0; op < block.size(); op++) {
      ControlledGate gate = block.arity(op) < WIDE ? null : ControlledGate.of(block, op);
      for (int control : gate == null ? new int[0] : gate.controls()) {
        uses.merge(control, 1, Integer::sum);
      }
    }
    Comparator<Integer> order =
        Comparator.<Integer>comparingInt(control -> -uses.getOrDefault(control, 0))
            .thenComparingInt(ControlledGate::wireOf);
    return rewritten(
        block, zero, room, (holder, op, spares, out) -> build(holder, op, order, spares, out));
  }

  private boolean build(
      Block block, int op, Comparator<Integer> order, Spares spares, BlockBuilder out) {
    ControlledGate given = isWide(block, op) ? ControlledGate.of(block, op) : null;
    if (given == null) {
      return false;
    }
    WireContents known = spares.contents;
    boolean never =
        Arrays.stream(given.controls()).anyMatch(control -> known.isAlways(control, false));
    ControlledGate gate =
        given.behind(
            Arrays.stream(given.controls())
                .filter(control -> !known.isAlways(control, true))
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray());
    int[] own = gate.wires();
    int[] busy = block.wires(op);
    int useful = never || own.length < WIDE ? 0 : own.length - 2;
    int[] clean = spares.clean(busy, Math.min(useful, ancillasWorthAdding(gate)), useful);
    int[] idle = spares.idle(busy, clean.length > 0 ? 0 : useful);
    if (onlyCliffordT && useful > 0 && clean.length + idle.length == 0) {
      return false;
    }
    BlockBuilder gates = new BlockBuilder(out.wireCount());
    // The checker pairs the Hadamards, so an X has its two whatever is left of it.
    boolean not = gate.kind() == ControlledGate.Kind.NOT;
    int[] places = Stream.of(own, idle, clean).flatMapToInt(Arrays::stream).toArray();
    if (not) {
      gates.append(Gate.H, gate.target());
    }
    if (!never) {
      GateCall call = SharedControls.diagonalOf(gate).call();
      Block built = Expansion.of(call, idle.length, clean.length, construction);
      gates.inline(Objects.requireNonNull(built), places);
    }
    if (not) {
      gates.append(Gate.H, gate.target());
    }
    wrap(
        BUILT,
        gates.build(),
        IntStream.concat(Arrays.stream(own), Arrays.stream(busy)).toArray(),
        out);
    return true;
  }

  /**
   * One clean qubit takes the fewest CNOTs. More save depth, rotations, or let measurements undo.
   */
  private int ancillasWorthAdding(ControlledGate gate) {
    if (settings.objective() == Objective.DEPTH || construction == Construction.TOFFOLIS) {
      return Integer.MAX_VALUE;
    }
    return construction == Construction.CLIFFORD_T && gate.angle().eighths() != 4 ? 2 : 1;
  }

  /** Appends a call in the place of an operation and returns true, or appends nothing. */
  private interface Rewrite {
    boolean replace(Block block, int op, Spares spares, BlockBuilder out);
  }

  private Block rewritten(Block given, BitSet zero, int room, Rewrite rewrite) {
    Block block = given.mapRegions(region -> rewritten(region, new BitSet(), 0, rewrite));
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    Spares spares = new Spares(out, zero, room, borrows);
    boolean changed = false;
    for (int op = 0; op < block.size(); op++) {
      if (block.arity(op) >= WIDE && rewrite.replace(block, op, spares, out.at(block, op))) {
        changed = true;
      } else {
        out.copy(block, op);
      }
      spares.follow(block, op);
    }
    return changed ? out.addGlobalPhase(block.globalPhase()).build() : block;
  }

  /** Appends gates as one call, on some wires and then on the others that they use. */
  private static void wrap(String name, Block gates, int[] first, BlockBuilder out) {
    IntStream used = IntStream.range(0, gates.size()).flatMap(op -> Arrays.stream(gates.wires(op)));
    int[] wires = IntStream.concat(Arrays.stream(first), used).distinct().toArray();
    int[] places = new int[gates.wireCount()];
    for (int i = 0; i < wires.length; i++) {
      places[wires[i]] = i;
    }
    Block body = new BlockBuilder(wires.length, gates.size()).inline(gates, places).build();
    out.append(new GateCall(name, List.of(), body), List.of(), wires);
  }
}
