package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Parities to make and a linear map to end with, and the ways to do so. A method that has a limit
 * gives up, with an incomplete network, once it has that many CNOTs.
 */
public final class NetworkProblem {
  // The greedy network's work is quadratic, so it takes so many parities at a time.
  public static final int GREEDY_PARITIES = 5000;
  private static final int ENCODED_PARITIES = 500;
  // Below these, the greedy linear map does better than the one for wide maps.
  private static final int FEWEST_WIDE_WIRES = 16;
  private static final int ONES_PER_DENSE_ROW = 4;

  private final int wireCount;
  private final BitSet[] parities;
  private final BitSet @Nullable [] map;
  private final Relations relations;
  private final Aim aim;

  /** The parities and the map's rows are sets of wires. A null map leaves the outputs free. */
  public NetworkProblem(
      int wireCount, BitSet[] parities, BitSet @Nullable [] map, Relations relations, Aim aim) {
    this.aim = aim;
    this.wireCount = wireCount;
    this.parities = Arrays.stream(parities).map(relations::lightest).toArray(BitSet[]::new);
    this.map = map == null || relations.isEmpty() ? map : relations.nearIdentity(map);
    this.relations = relations;
  }

  static ParityNetwork shorter(ParityNetwork first, @Nullable ParityNetwork second) {
    if (second == null || second.size() > first.size()) {
      return first;
    }
    return second.size() < first.size() || second.depth() < first.depth() ? second : first;
  }

  public ParityNetwork graySynth(boolean greedyFinish, int limit) {
    return finished(GraySynth.synthesize(parities, wireCount, limit, aim), greedyFinish, limit);
  }

  public ParityNetwork greedy(boolean pointed, int limit) {
    ParityNetwork network = new ParityNetwork();
    int most = relations.isEmpty() ? GREEDY_PARITIES : ENCODED_PARITIES;
    for (int from = 0; from < parities.length && network.size() < limit; from += most) {
      BitSet[] some = Arrays.copyOfRange(parities, from, Math.min(parities.length, from + most));
      GreedyNetwork.extend(pending(network, some, pointed), relations, wireCount, limit, aim);
    }
    return finished(network, true, limit);
  }

  /** Returns the best of GraySynth's network and the greedy ones. */
  public ParityNetwork heuristic(boolean pointed, int limit) {
    ParityNetwork best = graySynth(true, limit);
    if (parities.length > 0) {
      best = better(best, limit, within -> greedy(false, within));
      if (pointed && map != null) {
        NetworkProblem backwards = backwards(map);
        best = better(best, limit, within -> greedy(true, within));
        best = better(best, limit, within -> backwards.greedy(true, within).reversed());
      }
    }
    return best;
  }

  /** Returns a network along the edges of a connected graph. */
  public ParityNetwork along(BitSet[] neighbours, boolean pointed, int limit) {
    SteinerSynthesis steiner = new SteinerSynthesis(neighbours);
    ParityNetwork best = along(steiner, false, limit);
    if (pointed && map != null) {
      NetworkProblem backwards = backwards(map);
      best = better(best, limit, within -> along(steiner, true, within));
      best = better(best, limit, within -> backwards.along(steiner, true, within).reversed());
    }
    return best;
  }

  private ParityNetwork along(SteinerSynthesis steiner, boolean pointed, int limit) {
    ParityNetwork network =
        steiner.network(pending(new ParityNetwork(), parities, pointed), limit, aim);
    if (map != null && network.size() < limit) {
      network.addAll(steiner.linear(rest(map, network), limit - network.size()));
    }
    return network;
  }

  /** Runs a method for as long as it could win, and returns the winner. */
  private ParityNetwork better(ParityNetwork known, int limit, IntFunction<ParityNetwork> method) {
    int within = aim.depthFirst() ? limit : Math.min(limit, known.size() + 1);
    ParityNetwork found = method.apply(within);
    if (found.size() >= within) {
      return known;
    }
    return known.size() >= limit || (aim.depthFirst() && aim.prefers(found, known))
        ? found
        : aim.depthFirst() ? known : shorter(known, found);
  }

  /** Returns the problem as seen from the outputs, whose networks are ours in reverse. */
  private NetworkProblem backwards(BitSet[] forwards) {
    GeneralizedInverse outputs = new GeneralizedInverse(forwards);
    return new NetworkProblem(
        wireCount,
        outputs.solveAll(parities),
        outputs.solveAll(BitMatrices.identity(wireCount)),
        relations.over(outputs),
        aim);
  }

  /** Returns a shortest network, or null if that takes more than so many states. */
  @Nullable ParityNetwork exact(long nodes) {
    if (map != null
        && relations.isEmpty()
        && wireCount <= ExactLinear.WIDEST
        && Arrays.stream(parities).allMatch(parity -> parity.cardinality() == 1)) {
      return ExactLinear.synthesize(map, nodes);
    }
    return wireCount > ExactNetwork.WIDEST
        ? null
        : ExactNetwork.synthesize(parities, map, relations, wireCount, nodes);
  }

  /** Walks one wire from each parity to the nearest that is left; null if no wire is in all. */
  @Nullable ParityNetwork fixedTarget() {
    List<BitSet> left = new ArrayList<>(List.of(parities));
    left.removeIf(parity -> parity.cardinality() == 1);
    BitSet common = new BitSet();
    common.set(0, wireCount);
    left.forEach(common::and);
    int target = common.nextSetBit(0);
    if (target < 0) {
      return null;
    }
    ParityNetwork network = new ParityNetwork();
    BitSet value = new BitSet();
    value.set(target);
    while (!left.isEmpty()) {
      BitSet nearest =
          Collections.min(
              left,
              Comparator.comparingInt(parity -> BitMatrices.sum(parity, value).cardinality()));
      left.remove(nearest);
      BitSet step = BitMatrices.sum(nearest, value);
      step.stream().forEach(control -> network.add(control, target));
      value.xor(step);
    }
    return finished(network, false, Integer.MAX_VALUE);
  }

  private Pending pending(ParityNetwork network, BitSet[] some, boolean pointed) {
    BitSet[] outputs = pointed && map != null ? map : new BitSet[0];
    return network.size() == 0
        ? new Pending(network, some, outputs, wireCount)
        : new Pending(
            network,
            network.overOutputs(some, wireCount),
            network.overOutputs(outputs, wireCount),
            wireCount);
  }

  private ParityNetwork finished(ParityNetwork network, boolean greedily, int limit) {
    if (map != null && network.size() < limit) {
      BitSet[] rest = rest(map, network);
      int left = limit - network.size();
      network.addAll(greedily ? linear(rest, left) : PatelMarkovHayes.synthesize(rest, left));
    }
    return network;
  }

  private ParityNetwork linear(BitSet[] rows, int limit) {
    ParityNetwork best = null;
    int ones = Arrays.stream(rows).mapToInt(BitSet::cardinality).sum();
    boolean narrow = wireCount <= GreedyLinear.WIDEST;
    // After a network that has scrambled the wires, it would only fail slowly.
    if (wireCount >= FEWEST_WIDE_WIRES
        && parities.length <= wireCount
        && limit > wireCount
        && (!narrow || ones >= ONES_PER_DENSE_ROW * wireCount)) {
      best = WideLinear.synthesize(rows, limit, aim);
    }
    if (narrow) {
      best =
          best == null
              ? GreedyLinear.synthesize(rows, limit)
              : better(best, limit, within -> GreedyLinear.synthesize(rows, within));
    }
    return best == null
        ? PatelMarkovHayes.synthesize(rows, limit)
        : better(best, limit, within -> PatelMarkovHayes.synthesize(rows, within));
  }

  /** Returns the map that is left to do after a network. */
  private BitSet[] rest(BitSet[] whole, ParityNetwork network) {
    BitSet[] rest = network.overOutputs(whole, wireCount);
    return relations.isEmpty() ? rest : relations.after(network, wireCount).nearIdentity(rest);
  }
}
