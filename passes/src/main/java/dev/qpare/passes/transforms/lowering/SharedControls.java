package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Construction;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.ToffoliLadder;
import dev.qpare.ir.internal.ControlledGate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rewrites gates that all have some controls, so that those are paid for once. */
final class SharedControls {
  /** The gates, and the controls that they shared. */
  record Plan(Block gates, List<Integer> shared) {
    /** Returns some wires with the shared ones first, which tells the checker where to begin. */
    int[] firstWires(int[] wires) {
      return IntStream.concat(
              shared.stream().mapToInt(ControlledGate::wireOf), Arrays.stream(wires))
          .toArray();
    }
  }

  private record Shape(ControlledGate.Kind kind, boolean sign, int controls, int clean, int idle) {}

  // Under the T objective, what a rotation by a general angle is taken to cost.
  private static final int T_GATES_PER_ROTATION = 30;

  private final Construction construction;
  private final Map<Shape, Long> prices = new HashMap<>();

  SharedControls(Construction construction) {
    this.construction = construction;
  }

  /** Returns a gate, or for an X the phase that it is between two Hadamards. */
  static ControlledGate diagonalOf(ControlledGate gate) {
    return gate.kind() == ControlledGate.Kind.NOT
        ? phase(Angle.PI, joined(gate.controls(), gate.target()))
        : gate;
  }

  private static ControlledGate phase(Angle angle, int[] controls) {
    return new ControlledGate(ControlledGate.Kind.PHASE, angle, controls, Block.NONE);
  }

  private static int[] joined(int[] first, int... second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /** Returns the cheapest form of some gates on the busy wires. */
  Plan plan(Block gates, int[] busy, Spares spares) {
    List<Integer> shared = commonControls(gates);
    int clean = spares.cleanCount(busy);
    int idle = spares.idle(busy, 1).length + clean;
    Block best = fanned(gates);
    long least = price(best, busy.length, clean, idle);
    Block pooled = shared.size() > 1 ? fanned(pooled(gates, shared)) : best;
    if (price(pooled, busy.length, clean, idle) < least) {
      best = pooled;
      least = price(pooled, busy.length, clean, idle);
    }
    // The ladder is priced on wires past the last, since asking for clean ones may add them.
    int wanted =
        construction == Construction.TOFFOLIS ? shared.size() - 1 : Math.min(2, shared.size() - 1);
    int count = Math.min(clean, wanted);
    if (count > 0) {
      int[] trial = IntStream.range(gates.wireCount(), gates.wireCount() + count).toArray();
      if (price(behindLadder(gates, shared, trial), busy.length, clean - count, 1) < least) {
        best = behindLadder(gates, shared, spares.clean(busy, count, count));
      }
    }
    return new Plan(best, shared);
  }

  /** Returns the controls that every controlled gate has, on wires that no gate changes. */
  private static List<Integer> commonControls(Block gates) {
    Set<Integer> common = null;
    BitSet changed = new BitSet();
    for (int op = 0; op < gates.size(); op++) {
      ControlledGate gate = ControlledGate.of(gates, op);
      if (gate == null || gate.controls().length == 0) {
        Arrays.stream(gates.wires(op)).forEach(changed::set);
        continue;
      }
      Set<Integer> own = new LinkedHashSet<>(Arrays.stream(gate.controls()).boxed().toList());
      common = common == null ? own : common;
      common.retainAll(own);
    }
    return common == null
        ? List.of()
        : common.stream().filter(control -> !changed.get(ControlledGate.wireOf(control))).toList();
  }

  private Block behindLadder(Block gates, List<Integer> shared, int[] clean) {
    int[] wires = shared.stream().mapToInt(ControlledGate::wireOf).toArray();
    int keep = clean.length > 1 || wires.length == 2 ? 1 : 2;
    ToffoliLadder ladder = ToffoliLadder.of(wires, clean, keep, construction);
    int width = Math.max(gates.wireCount(), Arrays.stream(clean).max().orElse(0) + 1);
    BlockBuilder out = new BlockBuilder(width);
    Runnable negate = () -> shared.stream().filter(c -> c < 0).forEach(c -> out.append(Gate.X, ~c));
    negate.run();
    ladder.compute(out);
    Set<Integer> gone = new HashSet<>(shared);
    for (int op = 0; op < gates.size(); op++) {
      ControlledGate gate = ControlledGate.of(gates, op);
      if (gate == null || gate.controls().length == 0) {
        out.copy(gates, op);
      } else {
        gate.behind(joined(ladder.roots(), besides(gate, gone))).appendTo(out);
      }
    }
    ladder.undo(out);
    negate.run();
    return fanned(out.addGlobalPhase(gates.globalPhase()).build());
  }

  private static int[] besides(ControlledGate gate, Set<Integer> shared) {
    return Arrays.stream(gate.controls()).filter(control -> !shared.contains(control)).toArray();
  }

  /** Turns phases into rotations, which are cheaper, and one phase on the shared controls. */
  private static Block pooled(Block gates, List<Integer> shared) {
    int[] common = shared.stream().mapToInt(Integer::intValue).toArray();
    Set<Integer> gone = new HashSet<>(shared);
    BlockBuilder out = new BlockBuilder(gates.wireCount());
    Angle pool = Angle.ZERO;
    for (int op = 0; op < gates.size(); op++) {
      ControlledGate gate = ControlledGate.of(gates, op);
      int[] own = gate == null ? new int[0] : besides(gate, gone);
      if (gate == null
          || gate.kind() != ControlledGate.Kind.PHASE
          || gate.controls().length == 0
          || (own.length > 0 && gate.angle().eighths() == 4)) {
        out.copy(gates, op);
        continue;
      }
      Angle angle = gate.angle();
      for (int last = own.length - 1; last >= 0; last--) {
        new ControlledGate(
                ControlledGate.Kind.ROTATION,
                own[last] < 0 ? angle.negate() : angle,
                joined(common, Arrays.copyOf(own, last)),
                ControlledGate.wireOf(own[last]))
            .appendTo(out);
        angle = angle.half();
      }
      pool = pool.plus(angle);
    }
    if (!pool.isWholeTurns()) {
      phase(pool, common).appendTo(out);
    }
    return out.addGlobalPhase(gates.globalPhase()).build();
  }

  /** Turns a run of X gates behind the same controls into one, between CNOTs. */
  private static Block fanned(Block gates) {
    BlockBuilder out = new BlockBuilder(gates.wireCount());
    for (int op = 0; op < gates.size(); ) {
      ControlledGate first = ControlledGate.of(gates, op);
      List<Integer> targets = first == null ? List.of() : targetsOfRun(gates, op, first);
      if (first == null || targets.size() < 2) {
        out.copy(gates, op++);
        continue;
      }
      List<Integer> others = targets.subList(1, targets.size());
      targets.forEach(target -> out.append(Gate.H, target));
      others.forEach(target -> out.append(Gate.CX, target, first.target()));
      diagonalOf(first).appendTo(out);
      others.forEach(target -> out.append(Gate.CX, target, first.target()));
      targets.forEach(target -> out.append(Gate.H, target));
      op += targets.size();
    }
    return out.addGlobalPhase(gates.globalPhase()).build();
  }

  private static List<Integer> targetsOfRun(Block gates, int from, ControlledGate first) {
    Set<Integer> targets = new LinkedHashSet<>();
    int[] controls = Arrays.stream(first.controls()).sorted().toArray();
    for (int op = from; op < gates.size() && controls.length > 1; op++) {
      ControlledGate gate = ControlledGate.of(gates, op);
      if (gate == null
          || gate.kind() != ControlledGate.Kind.NOT
          || !Arrays.equals(controls, Arrays.stream(gate.controls()).sorted().toArray())
          || !targets.add(gate.target())) {
        break;
      }
    }
    return List.copyOf(targets);
  }

  private long price(Block gates, int width, int clean, int idle) {
    long price = 0;
    BlockBuilder plain = new BlockBuilder(gates.wireCount());
    for (int op = 0; op < gates.size(); op++) {
      ControlledGate gate = ControlledGate.of(gates, op);
      if (gate == null) {
        plain.copy(gates, op);
        continue;
      }
      int spare = idle > 0 || gates.arity(op) < width ? 1 : 0;
      boolean sign = gate.angle().eighths() == 4;
      Shape shape = new Shape(gate.kind(), sign, gate.controls().length, Math.min(clean, 2), spare);
      price +=
          prices.computeIfAbsent(
              shape,
              key -> price(Expansion.of(gate.call(), key.idle(), key.clean(), construction)));
    }
    return price + price(plain.build());
  }

  private long price(@Nullable Block gates) {
    Counts counts = Counts.of(Objects.requireNonNull(gates));
    return construction == Construction.CLIFFORD_T || construction == Construction.TOFFOLIS
        ? counts.t() + T_GATES_PER_ROTATION * counts.rotations()
        : counts.cx();
  }
}
