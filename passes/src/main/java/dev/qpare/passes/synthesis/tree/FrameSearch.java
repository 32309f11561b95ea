package dev.qpare.passes.synthesis.tree;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.RotationForm;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.SideBySide;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Interactions;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Placements;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.synthesis.beam.Beam;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Tries trees, placements and styles with narrow beams, and then the best of them with wide ones,
 * within an allowance of work.
 */
public final class FrameSearch {
  private static final int WIDEST_BEAM = 1024;
  private static final int MOST_SCOUTS = 32;
  // A greedy run, and then a narrow beam, needs up to this many times the gates of a wide beam.
  private static final double GREEDY_EXCESS = 1.5;
  private static final double NARROW_EXCESS = 1.12;
  private static final double DEPTH_EXPONENT = 0.1;

  @SuppressWarnings("ArrayRecordComponent")
  private record Setup(Tree tree, int[] placement, FrameStyle style) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Trial(Setup setup, int[] moves, Rows end, double score) {}

  private final Block block;
  private final Graph graph;
  private final int[] given;
  private final boolean freeStart;
  private final Xorshift random;
  private final BooleanSupplier hurry;
  private final RotationWindow.Source source;
  private final Interactions pairs;
  private final List<Trial> trials = new ArrayList<>();
  private long spent;

  /**
   * Prepares to synthesise a block of primitives.
   *
   * @param given a node for each qubit, all in one part of the graph
   * @param freeStart whether the qubits may start elsewhere in that part
   */
  public FrameSearch(
      Block block, Graph graph, int[] given, boolean freeStart, long seed, BooleanSupplier hurry) {
    this.block = block;
    this.graph = graph;
    this.given = given;
    this.freeStart = freeStart;
    this.hurry = hurry;
    random = new Xorshift(seed);
    source = new RotationWindow.Source(RotationForm.of(block));
    Interactions.Builder builder = new Interactions.Builder(block.wireCount());
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == Gate.CX) {
        builder.add(block.wire(op, 0), block.wire(op, 1), 1);
      }
    }
    pairs = builder.build();
  }

  /** Returns the work of one gate for one state, on so many wires. */
  public static long workPerGate(int wires) {
    return 40 + wires * (2L + wires / 32);
  }

  /** Returns the best result, unless narrow beams come nowhere near the given number of CNOTs. */
  public Optional<Routed> run(long toBeat, long allowance) {
    long mostGates = (long) (GREEDY_EXCESS * toBeat);
    for (int k = 0; k < MOST_SCOUTS && (k == 0 || !isOver(allowance / 8)); k += 2) {
      attempt(List.of(scout(k), scout(k + 1)), 1, mostGates);
      if (k > 0 && (trials.isEmpty() || trials.get(0).end().gates > mostGates)) {
        return Optional.empty();
      }
    }
    // Many narrow beams around the best so far, then two wide ones.
    for (int count : new int[] {8, 2}) {
      if (trials.isEmpty() || trials.get(0).end().gates > mostGates) {
        return Optional.empty();
      }
      Rows best = trials.get(0).end();
      long unit = (best.gates + 4L * best.tree.size()) * workPerGate(best.tree.size());
      long until = count == 2 ? allowance : spent + (allowance - spent) / 3;
      int width = (int) Math.min(WIDEST_BEAM, (until - spent) / (count * unit));
      List<Trial> leaders = List.copyOf(trials.subList(0, Math.min(count / 2 + 1, trials.size())));
      List<Setup> setups = new ArrayList<>();
      for (int k = 0; k < count && 2L * k * unit < until - spent && !hurry.getAsBoolean(); k++) {
        Setup setup = leaders.get(k % leaders.size()).setup();
        FrameStyle style = k < leaders.size() ? setup.style() : setup.style().varied(random);
        setups.add(new Setup(setup.tree(), setup.placement(), style));
      }
      attempt(setups, Math.max(2, width), mostGates);
      mostGates = (long) (NARROW_EXCESS * toBeat);
    }
    return Optional.of(write(trials.get(0)));
  }

  /**
   * Returns the better of two greedy runs, if the first takes fewer CNOTs than the given number.
   */
  public Optional<Routed> greedy(long toBeat) {
    attempt(List.of(scout(0)), 1, toBeat);
    if (trials.isEmpty() || trials.get(0).end().gates > toBeat) {
      return Optional.empty();
    }
    attempt(List.of(scout(1)), 1, trials.get(0).end().gates);
    return Optional.of(write(trials.get(0)));
  }

  private Routed write(Trial trial) {
    Setup setup = trial.setup();
    return FrameWriter.write(
        block, source, setup.tree(), setup.placement(), trial.moves(), trial.end().owners);
  }

  private boolean isOver(long allowance) {
    return spent >= allowance || hurry.getAsBoolean();
  }

  private Setup scout(int index) {
    FrameStyle usual = (index + index / 2) % 2 == 0 ? FrameStyle.TIGHT : FrameStyle.LOOSE;
    FrameStyle style = index < 4 ? usual : usual.varied(random);
    if (!freeStart) {
      Tree tree = Tree.joining(graph, given);
      return new Setup(
          tree, Permutations.completed(tree.wiresOf(given, graph), tree.size()), style);
    }
    int size = block.wireCount();
    int spine = index < 2 ? size : index < 4 ? 1 : 1 + random.below(size);
    int[] part = graph.nearestTo(given[0]);
    Tree tree = Tree.around(graph, part[random.below(size)], size, spine, random);
    int[] placement = Permutations.identity(size);
    if (index >= 2) {
      long work = 300L * (size + pairs.graph().edgeCount());
      placement = Placements.annealed(pairs, tree.asGraph(), placement, 0.3, work, random);
      spent += work;
    }
    return new Setup(tree, placement, style);
  }

  private void attempt(List<Setup> setups, int width, long mostGates) {
    List<Optional<Trial>> found = SideBySide.map(setups, setup -> trial(setup, width, mostGates));
    for (int k = 0; k < setups.size(); k++) {
      int size = setups.get(k).tree().size();
      long gates = found.get(k).map(trial -> (long) trial.end().gates).orElse(mostGates);
      spent += width * (gates + 4L * size) * workPerGate(size);
      found.get(k).ifPresent(trials::add);
    }
    trials.sort(Comparator.comparingDouble(Trial::score));
  }

  private Optional<Trial> trial(Setup setup, int width, long mostGates) {
    Rows start = source.start(setup.tree(), setup.placement());
    Beam<Rows> beam = new Beam<>(start, () -> new Rows(setup.tree()));
    GatheringCosts costs = new GatheringCosts(setup.tree(), start.words);
    if (!new RotationBeam(beam, costs, source, setup.style()).run(width, mostGates, hurry)) {
      return Optional.empty();
    }
    Rows end = new FrameBeam(beam, costs, setup.style()).run(width, hurry);
    double score = end.gates * StrictMath.pow((double) end.depthSum, DEPTH_EXPONENT);
    return Optional.of(new Trial(setup, beam.movesTo(end), end, score));
  }
}
