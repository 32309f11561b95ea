package dev.qpare.passes.transforms.parity;

import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.shared.cutting.Patience;
import dev.qpare.passes.synthesis.parity.Aim;
import dev.qpare.passes.synthesis.parity.NetworkProblem;
import dev.qpare.passes.synthesis.parity.ParityNetwork;
import dev.qpare.passes.synthesis.parity.Relations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a network to replace one group's. It remembers small groups, which repeat. */
final class GroupSynthesis {
  /**
   * What to try besides the paper's method.
   *
   * @param greedy the cost-guided network, and the greedy linear map
   * @param pointed networks that are steered towards the block's output map
   * @param encoded a choice among the solutions for wires that depend on each other
   */
  record Methods(boolean greedy, boolean pointed, boolean encoded) {}

  /** The most CNOTs of a small group. */
  static final int SMALL = 24;

  private static final int MOST_REMEMBERED = 100_000;

  private final Methods methods;
  private final Aim aim;
  private final Map<String, ParityNetwork> known = new HashMap<>();
  // A hundred small groups take as long as one large one.
  private final Patience withSmall = new Patience(200, 15);
  private final Patience withLarge = new Patience(8, 15);
  private int untried;

  GroupSynthesis(Methods methods, Aim aim) {
    this.methods = methods;
    this.aim = aim;
  }

  /** Returns how many groups were not tried, since those before them had gained nothing. */
  int untried() {
    return untried;
  }

  /**
   * Returns a network with no more CNOTs that ends as the old one and makes what its due CNOTs do,
   * or the old one.
   *
   * @param zeroSums the sets of wires that add up to zero at the start
   * @param neighbours by wire, those that it is coupled to, or null for all
   */
  ParityNetwork improve(
      ParityNetwork old,
      BitSet due,
      int wireCount,
      BitSet[] zeroSums,
      BitSet @Nullable [] neighbours) {
    boolean small = old.size() <= SMALL;
    String key = small && zeroSums.length == 0 && neighbours == null ? keyOf(old, due) : null;
    ParityNetwork found = key == null ? null : known.get(key);
    if (found == null) {
      aim.poll();
      Patience patience = small ? withSmall : withLarge;
      if (!patience.triesNext()) {
        untried++;
        return old;
      }
      found = synthesize(old, due, wireCount, zeroSums, neighbours);
      patience.note(aim.depthFirst() ? found != old : found.size() < old.size());
      if (key != null && known.size() < MOST_REMEMBERED) {
        known.put(key, found);
      }
    }
    return aim.prefers(found, old) ? found : old;
  }

  private static String keyOf(ParityNetwork network, BitSet due) {
    char[] key = new char[network.size()];
    for (int i = 0; i < key.length; i++) {
      key[i] = (char) (network.control(i) << 8 | network.target(i) << 1 | (due.get(i) ? 1 : 0));
    }
    return new String(key);
  }

  private ParityNetwork synthesize(
      ParityNetwork old,
      BitSet due,
      int wireCount,
      BitSet[] zeroSums,
      BitSet @Nullable [] neighbours) {
    BitSet[] map = BitMatrices.identity(wireCount);
    List<BitSet> made = new ArrayList<>();
    for (int i = 0; i < old.size(); i++) {
      map[old.target(i)].xor(map[old.control(i)]);
      if (due.get(i)) {
        made.add((BitSet) map[old.target(i)].clone());
      }
    }
    BitSet[] parities = made.toArray(new BitSet[0]);
    if (zeroSums.length == 0) {
      return !aim.depthFirst() && old.size() <= fewestCnots(made, map)
          ? old
          : better(
              old, new NetworkProblem(wireCount, parities, map, Relations.NONE, aim), neighbours);
    }
    // The paper's one solution for each parity uses only the first wires that span the rest.

    for (int k = 0; k < parities.length; k++) {
      for (BitSet sum : zeroSums) {
        parities[k] =
            parities[k].get(sum.length() - 1) ? BitMatrices.sum(parities[k], sum) : parities[k];
      }
    }
    ParityNetwork best =
        better(old, new NetworkProblem(wireCount, parities, map, Relations.NONE, aim), neighbours);
    return methods.encoded()
        ? better(
            best,
            new NetworkProblem(wireCount, parities, map, new Relations(zeroSums), aim),
            neighbours)
        : best;
  }

  /** A CNOT makes one value: a due parity, a wire's last value, or both. */
  private static int fewestCnots(List<BitSet> due, BitSet[] map) {
    Set<BitSet> values = new HashSet<>(due);
    for (int wire = 0; wire < map.length; wire++) {
      if (map[wire].cardinality() > 1 || !map[wire].get(wire)) {
        values.add(map[wire]);
      }
    }
    return values.size();
  }

  private ParityNetwork better(
      ParityNetwork best, NetworkProblem problem, BitSet @Nullable [] neighbours) {
    int limit = best.size() + 1;
    ParityNetwork found =
        neighbours != null
            ? problem.along(neighbours, methods.pointed(), limit)
            : methods.greedy()
                ? problem.heuristic(methods.pointed(), limit)
                : problem.graySynth(false, limit);
    return found.size() < limit && aim.prefers(found, best) ? found : best;
  }
}
