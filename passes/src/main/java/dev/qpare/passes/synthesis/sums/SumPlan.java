package dev.qpare.passes.synthesis.sums;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.internal.PauliTerm;
import dev.qpare.ir.internal.Sweeps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An order for the terms of a sum, and gates that apply them in it. */
public final class SumPlan {
  private record Part(Cluster cluster, Template template) {}

  private final List<Part> parts = new ArrayList<>();
  // The terms on no wire, which are phases.
  private final List<Integer> constants;
  private long cnots;
  private final int depth;

  /** Puts clusters in few layers. */
  SumPlan(List<PauliTerm> sum, int width, List<Cluster> clusters, List<Template> templates) {
    constants =
        IntStream.range(0, sum.size())
            .filter(place -> sum.get(place).wires().length == 0)
            .boxed()
            .toList();
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; i < clusters.size(); i++) {
      Block gates = templates.get(i).gates();
      int[] wires = clusters.get(i).wires();
      pairs.add(
          IntStream.range(0, gates.size())
              .filter(op -> gates.arity(op) == 2)
              .flatMap(op -> Arrays.stream(gates.wires(op)).map(wire -> wires[wire]))
              .toArray());
      cnots += pairs.get(i).length / 2;
    }
    Layering layering = new Layering(clusters.stream().map(Cluster::wires).toList(), pairs, width);
    List<Integer> order = layering.order();
    depth = layering.depthOf(order);
    order.forEach(i -> parts.add(new Part(clusters.get(i), templates.get(i))));
  }

  long cnots() {
    return cnots;
  }

  int depth() {
    return depth;
  }

  /** Returns the terms' places in the sum, in the order in which they are applied. */
  public List<Integer> order() {
    List<Integer> order = new ArrayList<>(constants);
    for (Part part : parts) {
      Arrays.stream(part.template().order())
          .forEach(term -> order.add(part.cluster().terms()[term]));
    }
    return order;
  }

  /** Returns sweeps over the sum's terms, each in {@link #order} or against it. */
  public Block write(int width, List<Sweeps.Sweep> sweeps) {
    BlockBuilder out = new BlockBuilder(width);
    for (Sweeps.Sweep sweep : sweeps) {
      constants.forEach(
          place -> out.addGlobalPhase(sweep.terms().get(place).angle().half().negate()));
      for (int i = 0; i < parts.size(); i++) {
        Part part = parts.get(sweep.back() ? parts.size() - 1 - i : i);
        int[] places = part.cluster().terms();
        part.template()
            .write(
                term -> sweep.terms().get(places[term]).angle(),
                part.cluster().wires(),
                sweep.back(),
                out);
      }
    }
    return out.build();
  }
}
