package dev.qpare.passes.parity;

import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parities to make and a linear map to end with, and the ways to do so. A method that has a limit
 * gives up, with an incomplete network, once it has that many CNOTs.
 */
final class NetworkProblem {
  // Past these sizes the quadratic cost of the greedy methods outweighs what they save.
  private static final int MOST_GREEDY_PARITIES = 5000;
  private static final int MOST_ENCODED_PARITIES = 500;
  private static final int MOST_GREEDY_WIRES = 128;
  private static final int MOST_STEINER_PARITIES = 500;
  private static final int MOST_STEINER_WIRES = 48;

  private final int wireCount;
  private final BitSet[] parities;
  private final BitSet @Nullable [] map;
  private final Relations relations;

  /** The parities and the map's rows are sets of wires. A null map leaves the outputs free. */
  NetworkProblem(int wireCount, BitSet[] parities, BitSet @Nullable [] map, Relations relations) {
    this.wireCount = wireCount;
    this.parities = Arrays.stream(parities).map(relations::lightest).toArray(BitSet[]::new);
    this.map = map == null || relations.isEmpty() ? map : relations.nearIdentity(map);
    this.relations = relations;
  }

  static ParityNetwork shorter(ParityNetwork first, @Nullable ParityNetwork second) {
    return second != null && second.size() < first.size() ? second : first;
  }

  ParityNetwork graySynth(boolean greedyFinish, int limit) {
    return finished(GraySynth.synthesize(parities, wireCount, limit), greedyFinish, limit);
  }

  ParityNetwork greedy(boolean pointed, int limit) {
    ParityNetwork network = GreedyNetwork.synthesize(pending(pointed), relations, wireCount, limit);
    return finished(network, true, limit);
  }

  /** Returns the shortest of GraySynth's network and, where they are quick, the greedy ones. */
  ParityNetwork heuristic(boolean pointed, int limit) {
    ParityNetwork best = graySynth(true, limit);
    if (parities.length > 0
        && parities.length <= (relations.isEmpty() ? MOST_GREEDY_PARITIES : MOST_ENCODED_PARITIES)
        && wireCount <= MOST_GREEDY_WIRES) {
      best = shorter(best, greedy(false, Math.min(limit, best.size())));
      if (pointed && map != null) {
        best = shorter(best, greedy(true, Math.min(limit, best.size())));
        best = shorter(best, backwards(map).greedy(true, Math.min(limit, best.size())).reversed());
      }
    }
    return best;
  }

  /** Returns a network along the edges of a connected graph, or null if that would take long. */
  @Nullable ParityNetwork along(BitSet[] neighbours, boolean pointed, int limit) {
    if (parities.length > MOST_STEINER_PARITIES || wireCount > MOST_STEINER_WIRES) {
      return null;
    }
    SteinerSynthesis steiner = new SteinerSynthesis(neighbours);
    ParityNetwork best = along(steiner, false, limit);
    if (pointed && map != null) {
      best = shorter(best, along(steiner, true, Math.min(limit, best.size())));
      best =
          shorter(
              best, backwards(map).along(steiner, true, Math.min(limit, best.size())).reversed());
    }
    return best;
  }

  private ParityNetwork along(SteinerSynthesis steiner, boolean pointed, int limit) {
    ParityNetwork network = steiner.network(pending(pointed), limit);
    if (map != null && network.size() < limit) {
      network.addAll(steiner.linear(rest(map, network), limit - network.size()));
    }
    return network;
  }

  /** Returns the problem as seen from the outputs, whose networks are ours in reverse. */
  private NetworkProblem backwards(BitSet[] forwards) {
    GeneralizedInverse outputs = new GeneralizedInverse(forwards);
    return new NetworkProblem(
        wireCount,
        outputs.solveAll(parities),
        outputs.solveAll(BitMatrices.identity(wireCount)),
        relations.over(outputs));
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

  private Pending pending(boolean pointed) {
    return new Pending(parities, pointed && map != null ? map : new BitSet[0], wireCount);
  }

  private ParityNetwork finished(ParityNetwork network, boolean greedily, int limit) {
    if (map != null && network.size() < limit) {
      BitSet[] rest = rest(map, network);
      int left = limit - network.size();
      ParityNetwork finish =
          greedily && wireCount <= GreedyLinear.WIDEST ? GreedyLinear.synthesize(rest, left) : null;
      network.addAll(
          finish == null
              ? PatelMarkovHayes.synthesize(rest, left)
              : shorter(finish, PatelMarkovHayes.synthesize(rest, Math.min(left, finish.size()))));
    }
    return network;
  }

  /** Returns the map that is left to do after a network. */
  private BitSet[] rest(BitSet[] whole, ParityNetwork network) {
    BitSet[] rest = network.overOutputs(whole, wireCount);
    return relations.isEmpty() ? rest : relations.after(network, wireCount).nearIdentity(rest);
  }
}
