package dev.qpare.passes.synthesis.sums;

import dev.qpare.ir.internal.PauliTerm;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.synthesis.clifford.NetworkStyle;
import dev.qpare.passes.synthesis.clifford.RotationSynthesis.Outlook;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Plans a sum whose terms may go in any order. One network for all terms shares the most CNOTs, and
 * many narrow ones run side by side, so it tries clusters of several widths.
 */
public final class SumSynthesis {
  private static final int[] WIDTHS = {0, 3, 4, 6, 8, 12, 16, 24, 48};
  // On more wires, one network for all does not beat clusters.
  private static final int WIDEST_WHOLE = 128;
  // The terms that one network chooses from. A gate's work grows with them.
  private static final int MOST_TERMS = 2048;
  private static final int MOST_TERMS_IF_QUICK = 512;
  private static final int MOST_SEARCHED = 10_000;
  private static final int CANDIDATE_WIRES = 16;
  private static final double WEIGHT_OF_DEPTH_FIRST = 3;
  // The best greedy trials are built again by a beam, which at effort 1 has this much work.
  private static final int REFINED = 2;
  private static final double WORK = 200_000;
  private static final int WIDEST_BEAM = 48;
  // Later passes save at most about this factor more on narrow clusters than on the best.
  private static final double NEAR = 1.5;

  private record Key(List<String> shape, int beam) {}

  private record Trial(List<Cluster> clusters, SumPlan plan) {}

  private final List<PauliTerm> sum;
  private final int width;
  private final CostModel model;
  private final BooleanSupplier stop;
  private final Clustering clustering;
  private final Map<Key, Template> templates = new HashMap<>();

  public SumSynthesis(List<PauliTerm> sum, int width, CostModel model, BooleanSupplier stop) {
    this.sum = sum;
    this.width = width;
    this.model = model;
    this.stop = stop;
    clustering = new Clustering(sum, width);
  }

  /** Returns whether it is too long for more than the quick plan. */
  public boolean isLong() {
    return sum.size() > MOST_SEARCHED;
  }

  /** Returns the plan whose gates join only the pairs that the terms' own ladders do. */
  public SumPlan onOwnPairs() {
    List<Cluster> clusters = clustering.bySupport();
    List<Template> own = new ArrayList<>();
    for (Cluster cluster : clusters) {
      int wires = cluster.wires().length;
      own.add(wires == 2 ? template(cluster, 1) : Template.ofLadders(cluster.shape(sum), wires));
    }
    return new SumPlan(sum, width, clusters, own);
  }

  /**
   * Returns the best plan found, and then one with narrow clusters if later passes or a map may
   * make more of that. At effort 0 there is one, in time linear in the terms.
   */
  public List<SumPlan> plans(double effort, boolean forMap) {
    boolean quick = effort == 0 || isLong();
    List<Trial> trials = new ArrayList<>();
    cuts(quick).forEach(clusters -> trials.add(new Trial(clusters, plan(clusters, 1))));
    SumPlan narrow = trials.get(0).plan();
    trials.sort(Comparator.comparingDouble(trial -> score(trial.plan())));
    SumPlan best = trials.get(0).plan();
    if (quick) {
      return List.of(best);
    }
    for (Trial trial : trials.subList(0, Math.min(REFINED, trials.size()))) {
      SumPlan refined = plan(trial.clusters(), beamFor(trial.clusters(), effort));
      best = score(refined) < score(best) ? refined : best;
    }
    boolean rivals =
        score(best) < score(narrow) && (forMap || narrow.cnots() < NEAR * best.cnots());
    return rivals ? List.of(best, narrow) : List.of(best);
  }

  /** Returns ways to cut the sum, each into fewer clusters than the one before. */
  private List<List<Cluster>> cuts(boolean quick) {
    int mostTerms = quick ? MOST_TERMS_IF_QUICK : MOST_TERMS;
    List<List<Cluster>> cuts = new ArrayList<>();
    int fewest = Integer.MAX_VALUE;
    for (int most : quick ? new int[] {0} : WIDTHS) {
      List<Cluster> clusters = most < width ? clustering.grown(most, mostTerms) : null;
      if (clusters != null && clusters.size() < fewest) {
        cuts.add(clusters);
        fewest = clusters.size();
      }
    }
    if (cuts.isEmpty() || (width <= WIDEST_WHOLE && fewest > 1)) {
      cuts.add(clustering.whole(mostTerms));
    }
    return cuts;
  }

  /**
   * A state's work grows with a cluster's terms and wires, and it takes a step or so for each term.
   */
  private int beamFor(List<Cluster> clusters, double effort) {
    double work = 1;
    for (List<String> shape : clusters.stream().map(each -> each.shape(sum)).distinct().toList()) {
      work += shape.size() * (1 + shape.size() / 200.0) * (1 + shape.get(0).length() / 10.0);
    }
    return (int) Math.max(1, effort * Math.min(WIDEST_BEAM, WORK / work));
  }

  private double score(SumPlan plan) {
    return model.score(plan.cnots(), plan.depth());
  }

  private SumPlan plan(List<Cluster> clusters, int beam) {
    return new SumPlan(
        sum, width, clusters, clusters.stream().map(each -> template(each, beam)).toList());
  }

  private Template template(Cluster cluster, int beam) {
    return templates.computeIfAbsent(new Key(cluster.shape(sum), beam), this::built);
  }

  /** A network never takes the place of ladders that have fewer CNOTs. */
  private Template built(Key key) {
    List<String> shape = key.shape();
    int wires = shape.get(0).length();
    NetworkStyle style =
        new NetworkStyle(
            key.beam(), CANDIDATE_WIRES, model.putsDepthFirst() ? WEIGHT_OF_DEPTH_FIRST : 1);
    Template network =
        wires > Clustering.MOST_WIRES
            ? null
            : Template.ofNetwork(shape, wires, Outlook.free(shape.size()), style, stop);
    return network == null ? Template.ofLadders(shape, wires) : network;
  }
}
