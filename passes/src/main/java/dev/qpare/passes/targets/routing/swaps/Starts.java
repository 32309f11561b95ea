package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Interactions;
import dev.qpare.passes.shared.graph.Placements;
import dev.qpare.passes.shared.graph.Placements.Tour;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Placements to plan from. */
final class Starts {
  // The weight of the last task, and the starting temperatures.
  private static final double FADE = 1e-3;
  private static final double HOT = 0.6;
  private static final double MILD = 0.1;
  // In pairs looked at.
  private static final long ANNEALING_PER_TASK = 300;
  private static final long MOST_ANNEALING = 50_000_000;
  // Distances only hint at the swaps, so those within this factor get a greedy plan, the nearest
  // first, until so much work is done.
  private static final double NEAR = 2;
  private static final long SCOUTING = 400_000;

  // A hub has over this many times the mean number of partners.
  private static final long HUB = 3;
  // Fewer qubits have no room to be twisted, and with more partners each they have no shape.
  private static final int FEWEST_GROWN = 24;
  private static final int DENSE = 12;

  // For near embeddings: the states made for each task, what one costs a beam, and their widths.
  private static final long STATES_PER_TASK = 30;
  private static final long WORK_PER_STATE = 6;
  private static final long NARROWEST = 16;
  private static final long WIDEST = 1500;
  // A wider beam than this gains less than another growth from another pattern.
  private static final long AMPLE = 1200;
  private static final long MOST_GROWTHS = 4;
  // They take time and room for every two nodes.
  private static final int MOST_NODES = 2048;
  // In multiples of the pairs that the graph can couple at once: how many pairs make the pattern,
  // and after how many tasks a pair weighs 1/e.
  private static final double PATTERN = 1.25;
  private static final double LIFETIME = 3;
  private static final double PATTERN_SPREAD = 0.2;
  private static final List<Tour> TOURS = List.of(Tour.OWN, Tour.RING, Tour.CHAINED, Tour.SWEPT);

  private final Tasks tasks;
  private final Graph graph;
  private final int[] given;
  private final Xorshift random;
  private final Interactions all;
  private final Interactions early;
  private int[] steadiest;
  private long work;

  Starts(Tasks tasks, Graph graph, int[] given, Xorshift random) {
    this.tasks = tasks;
    this.graph = graph;
    this.given = given;
    this.random = random;
    steadiest = given;
    all = tasks.interactions(1);
    early = tasks.interactions(FADE);
  }

  private Starts(Starts other) {
    tasks = other.tasks;
    graph = other.graph;
    given = other.given;
    steadiest = other.steadiest;
    random = new Xorshift(other.random.next());
    all = other.all;
    early = other.early;
  }

  /** Returns a source with random numbers of its own, for another thread. */
  Starts branch() {
    return new Starts(this);
  }

  /** Returns the work done, in a beam's units. */
  long work() {
    return work;
  }

  /**
   * Chooses one or two placements without a beam of swaps, in time linear in the tasks: for the
   * early tasks, and for the circuit as a whole.
   */
  List<int[]> likeliest() {
    long annealing = briefAnnealing();
    List<int[]> tours = TOURS.stream().map(this::along).toList();
    List<int[]> starts = new ArrayList<>(tours);
    starts.add(Placements.annealed(early, graph, given, HOT, annealing, random));
    if (canGrow()) {
      starts.add(grown(STATES_PER_TASK * tasks.count, annealing));
    }
    Comparator<int[]> nearest = Comparator.comparingDouble(nodes -> early.distance(graph, nodes));
    starts.add(
        Placements.annealed(
            early, graph, Collections.min(starts, nearest), MILD, annealing, random));
    starts.sort(nearest);
    int[] first = scouted(starts);
    steadiest =
        Collections.min(tours, Comparator.comparingDouble(nodes -> all.distance(graph, nodes)));
    boolean steadier = all.distance(graph, steadiest) < all.distance(graph, first);
    Optional<int[]> second = forHub().or(() -> Optional.of(steadiest).filter(nodes -> steadier));
    return Stream.concat(Stream.of(first), second.stream()).toList();
  }

  /** Returns the tour of {@link #likeliest} that suits the circuit as a whole best. */
  int[] steadiest() {
    return steadiest;
  }

  /** Returns that tour, with its pairs a little nearer still. */
  int[] settled() {
    return Placements.annealed(all, graph, steadiest, MILD, briefAnnealing(), random);
  }

  /** Distances misjudge a qubit that meets many others in turn, since it travels. */
  private Optional<int[]> forHub() {
    Graph pairs = all.graph();
    int hub =
        IntStream.range(0, pairs.size())
            .boxed()
            .max(Comparator.comparingInt(qubit -> pairs.neighbours(qubit).length))
            .orElseThrow();
    return (long) pairs.neighbours(hub).length * pairs.size() <= HUB * 2 * pairs.edgeCount()
        ? Optional.empty()
        : Optional.of(Placements.inOrder(all, graph, given, tasks.asMetBy(hub), false, random));
  }

  private int[] scouted(List<int[]> starts) {
    int[] best = starts.get(0);
    double farthest = NEAR * early.distance(graph, best);
    long least = Long.MAX_VALUE;
    long spent = (long) tasks.count * starts.size();
    for (int[] start : starts) {
      if (spent < SCOUTING && early.distance(graph, start) <= farthest) {
        Plan plan = GreedySwaps.plan(tasks, graph, start, true);
        spent += plan.work();
        best = plan.price() < least ? start : best;
        least = Math.min(least, plan.price());
      }
    }
    return best;
  }

  /** Returns the placement with this number in a varied series that shares an allowance. */
  int[] varied(int index, long allowance) {
    long annealing = Math.min(allowance / 4, usefulAnnealing());
    if (index % 2 == 0 && canGrow()) {
      return grown(allowance / (2 * WORK_PER_STATE), annealing);
    }
    int k = canGrow() ? index / 2 : index;
    int[] start = k % 3 == 1 ? given : along(TOURS.get((k - (k + 1) / 3) % TOURS.size()));
    if (k == 0 || k == 2) {
      return start;
    }
    work += annealing / 4;
    // Heat would undo a tour, which annealing alone does not find.
    double heat = k % 3 == 1 ? HOT : MILD;
    return Placements.annealed(k % 2 == 0 ? early : all, graph, start, heat, annealing, random);
  }

  private int[] along(Tour tour) {
    boolean thin = all.graph().edgeCount() <= 4L * tasks.qubitCount;
    Tour kind = tour == Tour.RING && !thin ? Tour.CHAINED : tour;
    return Placements.alongTour(all, graph, given, kind, random);
  }

  private long briefAnnealing() {
    return Math.min(Math.min(MOST_ANNEALING, ANNEALING_PER_TASK * tasks.count), usefulAnnealing());
  }

  private long usefulAnnealing() {
    return 4000L * (all.graph().edgeCount() + tasks.qubitCount);
  }

  private boolean canGrow() {
    return tasks.qubitCount >= FEWEST_GROWN
        && graph.size() <= MOST_NODES
        && all.graph().edgeCount() <= (long) DENSE * tasks.qubitCount / 2;
  }

  /** The first pairs, a few more than the graph can couple at once, nearly fix the start. */
  private int[] grown(long states, long annealing) {
    double held = (double) tasks.qubitCount * graph.edgeCount() / graph.size();
    Interactions first = tasks.interactionsFading(StrictMath.exp(-1 / (LIFETIME * held)));
    long breadth = states / tasks.qubitCount;
    long growths = Math.max(1, Math.min(MOST_GROWTHS, breadth / AMPLE));
    int width = (int) Math.max(NARROWEST, Math.min(WIDEST, breadth / growths));
    work += WORK_PER_STATE * growths * width * tasks.qubitCount + annealing / 4;
    List<int[]> found = new ArrayList<>();
    while (found.size() < growths) {
      double share = PATTERN + PATTERN_SPREAD * (random.unit() - 0.5);
      Graph pattern = tasks.firstPairs((int) (share * held));
      found.add(NearEmbedding.find(first, pattern, graph, given, width, random));
    }
    int[] start =
        Collections.min(found, Comparator.comparingDouble(nodes -> first.distance(graph, nodes)));
    return Placements.annealed(first, graph, start, MILD, annealing, random);
  }
}
