package dev.qpare.passes.transforms.pauli;

import dev.qpare.ir.Block;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.RotationForm;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.Patience;
import dev.qpare.passes.shared.cutting.Shape;
import dev.qpare.passes.shared.cutting.Windows;
import dev.qpare.passes.synthesis.clifford.CliffordSynthesis;
import dev.qpare.passes.synthesis.clifford.Network;
import dev.qpare.passes.synthesis.clifford.NetworkStyle;
import dev.qpare.passes.synthesis.clifford.RotationSynthesis;
import dev.qpare.passes.synthesis.clifford.RotationSynthesis.Outlook;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds windows from their rotations' Paulis: greedily as a trial, and by a beam if that is
 * near.
 */
final class PauliResynthesis {
  /**
   * The widest window. A gate's work grows with the width, and a wider frame is rarely undone in
   * time.
   */
  static final int MOST_WIRES = 512;

  // Each window pays for its frame once, so they are long; but each is kept or dropped whole.
  private static final int MOST_ROTATIONS = 4000;
  // On fewer wires, no frame is wide enough to need holding back.
  private static final int WIRES_OF_SPARSE_WINDOWS = 24;
  // What a beam may save beyond the greedy trial.
  private static final double REACH_OF_BEAM = 1.15;
  // At effort 1, the states that a beam on a few wires may make in all.
  private static final double STATES = 48_000;
  // A state's work doubles at about this many wires.
  private static final double WIRES_PER_DOUBLING = 30;
  // At the usual effort, the beam is wider where the trial alone gains much, and narrower where it
  // gains nothing.
  private static final double CLEAR_GAIN = 0.75;
  private static final double WIDER = 2.5;
  private static final double NARROWER = 0.5;
  private static final int NARROWEST_BEAM = 6;
  private static final int WIDEST_BEAM = 48;
  private static final int CANDIDATE_WIRES = 16;
  private static final double WEIGHT_OF_DEPTH_FIRST = 3;

  // A window with so few CNOTs for each rotation on several wires all but never gains. A long one
  // is tried only from this effort on.
  private static final double LEAN = 2.1;
  private static final int CNOTS_ALWAYS_TRIED = 300;
  private static final double THOROUGH = 4;

  private final CostModel model;
  private final double kept;
  private final double effort;
  private final boolean hurried;
  private final BooleanSupplier stop;
  private int untried;

  /** A window changes only if its score falls below the share {@code kept}. */
  PauliResynthesis(
      CostModel model, double kept, double effort, boolean hurried, BooleanSupplier stop) {
    this.hurried = hurried;
    this.model = model;
    this.kept = kept;
    this.effort = effort;
    this.stop = stop;
  }

  /**
   * Returns how many windows were not tried, since they were lean or those before them had gained
   * nothing.
   */
  int untried() {
    return untried;
  }

  Block rewrite(Block stretch) {
    return Windows.rewritePieces(stretch, (piece, wires) -> inWindows(piece));
  }

  private Block inWindows(Block piece) {
    Patience patience = new Patience(2, 15);
    return Windows.rewrite(
        piece,
        MOST_WIRES,
        MOST_ROTATIONS,
        op -> PauliRows.isRotation(piece, op),
        (window, wires) -> {
          Shape old = Shape.of(window);
          // Fewer CNOTs than wires only just connect them.
          if (old.cnots() < wires.length || stop.getAsBoolean()) {
            return window;
          }
          RotationForm form = patience.triesNext() ? RotationForm.of(window) : null;
          if (form == null || isLean(old, form)) {
            untried++;
            return window;
          }
          Block result = rebuilt(window, old, form);
          patience.note(result != window);
          return result;
        });
  }

  private boolean isLean(Shape old, RotationForm form) {
    long spread =
        IntStream.range(0, form.rotationCount()).filter(row -> form.rows().weight(row) > 1).count();
    return effort < THOROUGH && old.cnots() > CNOTS_ALWAYS_TRIED && old.cnots() < LEAN * spread;
  }

  private Block rebuilt(Block window, Shape old, RotationForm form) {
    int limit = model.putsDepthFirst() ? old.cnots() : (int) (kept * old.cnots());
    int reach = (int) (REACH_OF_BEAM * limit) + 1;
    Network best = null;
    Outlook chosen = Outlook.NEAR;
    boolean sparse = window.wireCount() >= WIRES_OF_SPARSE_WINDOWS && form.rotationCount() > 0;
    for (Outlook outlook :
        sparse ? List.of(Outlook.NARROW, Outlook.FAR, Outlook.NEAR) : List.of(chosen)) {
      Network trial = network(form, outlook, 1, reach);
      if (trial != null && isBetter(trial, best)) {
        best = trial;
        chosen = outlook;
        reach =
            model.putsDepthFirst()
                ? reach
                : Math.min(reach, (int) (REACH_OF_BEAM * trial.gates()) + 1);
      }
    }
    if (best == null) {
      return window;
    }
    int width = beamWidth(best.gates(), limit, form);
    Network refined = width > 1 ? network(form, chosen, width, reach) : null;
    if (refined != null
        && refined.gates() <= old.cnots()
        && (best.gates() > old.cnots() || isBetter(refined, best))) {
      best = refined;
    }
    boolean gains =
        best.gates() <= old.cnots()
            && model.score(best.gates(), best.depth())
                < kept * model.score(old.cnots(), old.depth());
    return gains ? best.write(window, form) : window;
  }

  private int beamWidth(int gates, int limit, RotationForm form) {
    double affordable = STATES / (gates + 1) / (1 + form.wireCount() / WIRES_PER_DOUBLING);
    // A frame alone has a hundred times the moves of a rotation.
    double usual =
        form.rotationCount() < form.wireCount()
            ? Math.min(WIDEST_BEAM, affordable / 4)
            : Math.max(NARROWEST_BEAM, Math.min(WIDEST_BEAM, affordable));
    double promise = gates > limit ? NARROWER : gates < CLEAR_GAIN * limit && !hurried ? WIDER : 1;
    return (int) (effort * Math.min(effort < THOROUGH ? promise * usual : usual, 4.0 * gates));
  }

  private boolean isBetter(Network first, @Nullable Network second) {
    return (second == null
        || model.score(first.gates(), first.depth()) < model.score(second.gates(), second.depth()));
  }

  private @Nullable Network network(RotationForm form, Outlook outlook, int width, int limit) {
    NetworkStyle each =
        new NetworkStyle(
            width, CANDIDATE_WIRES, model.putsDepthFirst() ? WEIGHT_OF_DEPTH_FIRST : 1);
    Network placed = RotationSynthesis.place(form, outlook, each, limit, stop);
    return placed == null ? null : CliffordSynthesis.finish(placed, false, each, limit, stop);
  }
}
