package dev.qpare.passes.synthesis.cliffordt;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Position;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.Widening;
import dev.qpare.passes.shared.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes every rotation of a lowered block in Clifford+T, within one error budget for them all. */
public final class CliffordTApproximation {
  /** What the rounding of an angle and its sine to doubles can add to a rotation's error. */
  private static final double ROUNDING = 2e-15;

  private static final double SMALLEST_SHARE = 1e-14;
  private static final double LARGEST_SHARE = 0.3;

  /** An approximation seldom needs all that it is allowed, so the early ones get this much more. */
  private static final double OPTIMISM = 0.2;

  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  /**
   * An approximation.
   *
   * @param block the gates
   * @param error a bound on their distance from what was asked, in operator norm
   */
  public record Result(Block block, double error) {}

  /** A phase gate as a number of S gates and the rest, which is about pi/4 at most. */
  private record Split(Angle clifford, Angle rest) {
    static Split of(Angle angle) {
      Angle clifford = Angle.ofEighths(2 * Math.round(angle.radians() / (Math.PI / 2)));
      return new Split(clifford, angle.minus(clifford));
    }

    double signedRadians() {
      return Math.IEEEremainder(rest.radians(), 4 * Math.PI);
    }
  }

  // By the size of a rest: how often it is applied, and its rz in Clifford+T.
  private final Map<Double, Double> uses = new TreeMap<>();
  private final Map<Double, Block> words = new HashMap<>();
  // Those that also have a form with a fallback. Their word is made only if a place needs it.
  private final Map<Double, Fallback> fallbacks = new HashMap<>();
  private final boolean measuring;
  private int unmeasured;
  private double spent;
  private Position first = new Position(0, 0);

  private CliffordTApproximation(boolean measuring) {
    this.measuring = measuring;
  }

  /**
   * Spends what is left of the run's {@code approximation} on a lowered circuit, and adds it to the
   * circuit's error bound. Returns the circuit itself if it is Clifford+T already.
   *
   * @throws CircuitException as {@link #of} does
   */
  public static Circuit apply(Circuit lowered, PassContext context) {
    Settings settings = context.settings();
    Workspace space =
        settings.feedForward() && Workspace.obstacle(lowered, settings) == null
            ? Workspace.sharing(lowered, Widening.room(lowered, settings))
            : null;
    CliffordTApproximation synthesis =
        new CliffordTApproximation(space != null && space.available() > 0);
    if (!synthesis.plan(lowered.body(), settings.approximation() - lowered.errorBound())) {
      return lowered;
    }
    Circuit written =
        space == null || synthesis.fallbacks.isEmpty()
            ? lowered.withBody(synthesis.write(lowered.body()))
            : synthesis.writeMeasuring(lowered.body(), space);
    if (settings.feedForward() && !synthesis.measuring) {
      context.skipped("the rotations' fallbacks, which need one added ancilla; see --ancillas");
    } else if (synthesis.unmeasured > 0) {
      context.skipped(
          synthesis.unmeasured + " fallbacks, inside control flow or where no ancilla was free");
    }
    Circuit approximated = written.withErrorBound(lowered.errorBound() + synthesis.spent);
    context.derived(lowered, approximated);
    return approximated;
  }

  /**
   * Replaces each {@code p} that is no multiple of pi/4, in regions too.
   *
   * @throws CircuitException if an angle is symbolic, a rotation may run any number of times, or
   *     the budget is too small for doubles
   */
  public static Result of(Block lowered, double budget) {
    CliffordTApproximation synthesis = new CliffordTApproximation(false);
    return synthesis.plan(lowered, budget)
        ? new Result(synthesis.write(lowered), synthesis.spent)
        : new Result(lowered, 0);
  }

  /** Finds the words, and returns whether any is needed. */
  private boolean plan(Block lowered, double budget) {
    count(lowered, 1, first);
    if (!uses.isEmpty()) {
      share(budget);
    }
    return !uses.isEmpty();
  }

  /** Returns whether a loop or call has rotations that can be counted only in its unrolled form. */
  public static boolean needsUnrolling(ControlFlow flow) {
    Block unrolled = flow.unrolled();
    return unrolled != null
        && (flow.isOpaqueUnlessOpened() || rounds(flow) == UNBOUNDED)
        && Counts.of(unrolled).rotations() > 0;
  }

  private static boolean isRotation(Block block, int op) {
    return block.gate(op) == Gate.P && block.phaseOf(op).eighths() < 0;
  }

  private void count(Block block, double times, Position around) {
    for (int op = 0; op < block.size(); op++) {
      Position position = block.position(op).line() == 0 ? around : block.position(op);
      if (isRotation(block, op)) {
        Angle angle = block.phaseOf(op);
        if (angle.isSymbolic() || times == UNBOUNDED) {
          throw new CircuitException(
              "Clifford+T cannot approximate a rotation by "
                  + angle
                  + (angle.isSymbolic()
                      ? ", whose value is not known"
                      : " in a loop or subroutine that may run any number of times"),
              position);
        }
        first = uses.isEmpty() ? position : first;
        uses.merge(Math.abs(Split.of(angle).signedRadians()), times, Double::sum);
        spent += times * (ROUNDING + Math.ulp(angle.remainder()));
      }
      Instruction instruction = block.instruction(op);
      for (Block region : instruction.regions()) {
        count(region, times * rounds(instruction), position);
      }
    }
  }

  /** Returns how often at most an instruction runs one of its regions. */
  private static double rounds(Instruction instruction) {
    if (!(instruction instanceof ControlFlow flow) || flow.kind() == ControlFlow.Kind.WHILE) {
      return UNBOUNDED;
    }
    if (flow.kind() != ControlFlow.Kind.FOR) {
      return 1;
    }
    // Only an unrolled form that repeats the body follows it, and so shows the number of rounds.
    Block single =
        new BlockBuilder(flow.regions().get(0).wireCount() + 1).append(Gate.X, 0).build();
    Block repeated = flow.withRegions(List.of(single)).unrolled();
    return repeated == null || repeated == flow.unrolled() ? UNBOUNDED : repeated.size();
  }

  private void share(double budget) {
    List<Double> sizes = new ArrayList<>(uses.keySet());
    sizes.sort(Comparator.comparingDouble(CliffordTApproximation::roundingError));
    int rounded = worthRounding(sizes, budget - spent);
    double usesLeft = uses.values().stream().mapToDouble(Double::doubleValue).sum();
    for (int i = 0; i < sizes.size(); i++) {
      double size = sizes.get(i);
      double times = usesOf(size);
      double share = (budget - spent) / usesLeft * (1 + OPTIMISM * (1 - times / usesLeft));
      if (i >= rounded && !(share >= SMALLEST_SHARE)) {
        throw new CircuitException(
            "the error allowed leaves less than 1e-14 for each rotation; raise --approximate",
            first);
      }
      // Rounding the product up must not carry the sum past the budget.
      double allowed = Math.min(LARGEST_SHARE, share * 0.9999);
      Fallback fallback =
          measuring && i >= rounded && allowed >= Fallback.SMALLEST_ERROR
              ? Fallback.of(size, allowed)
              : null;
      if (fallback != null) {
        fallbacks.put(size, fallback);
        spent += times * fallback.error();
      } else {
        Result word = i < rounded ? rounded(size) : GridSynth.approximate(size, allowed);
        words.put(size, word.block());
        spent += times * word.error();
      }
      usesLeft -= times;
    }
  }

  /** Returns how many of the sizes nearest to 0 or pi/4 to round, for the fewest T gates in all. */
  private int worthRounding(List<Double> sizes, double budget) {
    double usesLeft = uses.values().stream().mapToDouble(Double::doubleValue).sum();
    double left = budget;
    double fewest = UNBOUNDED;
    int best = 0;
    for (int count = 0; left >= 0; count++) {
      if (count == sizes.size()) {
        return count;
      }
      double tGates = usesLeft * 3 * Math.log(usesLeft / Math.min(left, usesLeft * LARGEST_SHARE));
      if (tGates < fewest && left / usesLeft >= SMALLEST_SHARE) {
        fewest = tGates;
        best = count;
      }
      left -= usesOf(sizes.get(count)) * roundingError(sizes.get(count));
      usesLeft -= usesOf(sizes.get(count));
    }
    return best;
  }

  private double usesOf(double size) {
    return Objects.requireNonNull(uses.get(size));
  }

  private static double roundingError(double size) {
    return 2 * Math.sin(Math.min(size, Math.abs(Math.PI / 4 - size)) / 4);
  }

  private static Result rounded(double size) {
    Angle nearest = Angle.ofEighths(size < Math.PI / 8 ? 0 : 1);
    return new Result(
        new BlockBuilder(1).phase(nearest, 0).addGlobalPhase(nearest.half().negate()).build(),
        roundingError(size));
  }

  private Block write(Block block) {
    Block source = block.mapRegions(this::write);
    BlockBuilder out = BlockBuilder.forRewriting(source, source.size());
    for (int op = 0; op < source.size(); op++) {
      if (isRotation(source, op)) {
        writeRotation(source, op, out, null);
      } else {
        out.copy(source, op);
      }
    }
    return out.addGlobalPhase(source.globalPhase()).build();
  }

  private Circuit writeMeasuring(Block block, Workspace space) {
    Block source = block.mapRegions(this::write);
    for (int op = 0; op < source.size(); op++) {
      if (isRotation(source, op)) {
        space.touch(source.wire(op, 0));
        writeRotation(source, op, space.out(), space.available() > 0 ? space : null);
      } else {
        space.copy(source, op);
      }
    }
    return space.finish();
  }

  private void writeRotation(Block source, int op, BlockBuilder out, @Nullable Workspace space) {
    int wire = source.wire(op, 0);
    Split split = Split.of(source.phaseOf(op));
    double size = Math.abs(split.signedRadians());
    Fallback fallback = fallbacks.get(size);
    Block word = fallback != null && space != null ? fallback.word() : plainWord(size, fallback);
    boolean mirrored = split.signedRadians() < 0 && word.size() > 0;
    out.at(source, op).phase(split.clifford(), wire).addGlobalPhase(split.rest().half());
    if (mirrored) {
      out.append(Gate.X, wire);
    }
    if (fallback != null && space != null) {
      fallback.write(wire, space);
    } else {
      out.inline(word, wire);
    }
    if (mirrored) {
      out.append(Gate.X, wire);
    }
  }

  private Block plainWord(double size, @Nullable Fallback planned) {
    if (planned == null) {
      return Objects.requireNonNull(words.get(size));
    }
    unmeasured++;
    return words.computeIfAbsent(size, key -> GridSynth.approximate(key, planned.error()).block());
  }
}
