package dev.qpare.passes.transforms.flow;

import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a block or statement may leave on its wires. Variable i is what came in on wire i, and all
 * from the number of wires on are unknowns, which take some value on each path.
 */
final class Relation {
  private final Polynomial[] outputs;

  /** Whether control may leave from within, by {@code break} and the like. */
  final boolean jumps;

  private Relation(Polynomial[] outputs, boolean jumps) {
    this.outputs = outputs;
    this.jumps = jumps;
  }

  static Relation of(Polynomial[] outputs) {
    return new Relation(outputs, false);
  }

  static Relation unknown(int wireCount, boolean jumps) {
    Polynomial[] outputs = new Polynomial[wireCount];
    for (int wire = 0; wire < wireCount; wire++) {
      outputs[wire] = Polynomial.variable(wireCount + wire);
    }
    return new Relation(outputs, jumps);
  }

  /**
   * Returns values of which nothing is known but the affine equations among these. Each is its own
   * wire's variable, or a sum of earlier ones and a constant.
   */
  static Polynomial[] affineFacts(Polynomial[] values) {
    Map<Monomial, Integer> columns = new HashMap<>();
    GeneralizedInverse earlier = new GeneralizedInverse(new BitSet[0]);
    Polynomial[] facts = Polynomial.variables(values.length);
    for (int wire = 0; wire < values.length; wire++) {
      BitSet row = new BitSet();
      for (Monomial monomial : values[wire].withoutConstant().monomials) {
        row.set(columns.computeIfAbsent(monomial, unseen -> columns.size()));
      }
      if (!earlier.addRow(row)) {
        List<Monomial> sum = new ArrayList<>();
        boolean negated = values[wire].hasConstant();
        for (int other : earlier.solve(row).stream().toArray()) {
          sum.add(Monomial.of(other));
          negated ^= values[other].hasConstant();
        }
        facts[wire] = Polynomial.sum(sum).plus(negated ? Polynomial.ONE : Polynomial.ZERO);
      }
    }
    return facts;
  }

  boolean keeps(int wire) {
    return outputs[wire].equals(Polynomial.variable(wire));
  }

  /** Returns the outputs for these inputs, with new unknowns from a supply. */
  Polynomial[] applyTo(Polynomial[] inputs, Supplier<Polynomial> unknowns) {
    Map<Integer, Polynomial> renamed = new HashMap<>();
    Polynomial[] result = new Polynomial[outputs.length];
    for (int wire = 0; wire < result.length; wire++) {
      Polynomial value =
          outputs[wire].substitute(
              variable ->
                  variable < inputs.length
                      ? inputs[variable]
                      : renamed.computeIfAbsent(variable, unseen -> unknowns.get()));
      result[wire] = value == null ? unknowns.get() : value;
    }
    return result;
  }
}
