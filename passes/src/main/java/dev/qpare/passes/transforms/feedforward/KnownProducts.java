package dev.qpare.passes.transforms.feedforward;

import dev.qpare.passes.algebra.BitVectors;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The products that hold at one point of a circuit, oldest first. */
final class KnownProducts {
  private static final int MOST_COMBINED = 24;
  private static final int MOST_TERMS_FOLLOWED = 64;

  /** A product of two wires as a sum of wires, and the known products that show it. */
  record Answer(Parity sum, List<Product> used) {}

  final List<Product> all = new ArrayList<>();

  /** Returns the product of two wires as a sum of wires, or null if that is not known. */
  @Nullable Answer find(int first, int second) {
    List<Long> terms = new ArrayList<>(List.of(Product.term(first, second)));
    List<Product> near = new ArrayList<>();
    GeneralizedInverse span = new GeneralizedInverse(new BitSet[0]);
    BitSet wanted = BitVectors.only(0);
    for (int next = 0; next < Math.min(terms.size(), MOST_TERMS_FOLLOWED); next++) {
      for (int i = all.size() - 1; i >= 0 && near.size() < MOST_COMBINED; i--) {
        Product product = all.get(i);
        if (product.hasTerm(terms.get(next)) && !near.contains(product)) {
          near.add(product);
          span.addRow(numbered(product.quadraticTerms(), terms));
        }
      }
      if (span.spans(wanted)) {
        List<Product> used = span.solve(wanted).stream().mapToObj(near::get).toList();
        Parity sum = Parity.of();
        for (Product product : used) {
          sum.add(product.value);
          sum.add(product.linearTerms());
        }
        return new Answer(sum, used);
      }
    }
    return null;
  }

  private static BitSet numbered(long[] own, List<Long> terms) {
    BitSet row = new BitSet();
    for (long term : own) {
      if (!terms.contains(term)) {
        terms.add(term);
      }
      row.set(terms.indexOf(term));
    }
    return row;
  }

  List<Product> involving(int wire) {
    return all.stream().filter(product -> product.involves(wire)).toList();
  }

  /**
   * Returns some products and all that are written in terms of their ancillas, in an order in which
   * they can be given up.
   */
  Set<Product> withDependents(List<Product> roots) {
    Set<Product> ordered = new LinkedHashSet<>();
    Set<Product> seen = new HashSet<>();
    for (int i = roots.size() - 1; i >= 0; i--) {
      visit(roots.get(i), seen, ordered);
    }
    return ordered;
  }

  private void visit(Product product, Set<Product> seen, Set<Product> ordered) {
    if (seen.add(product)) {
      if (product.ancilla != Product.NO_ANCILLA) {
        involving(product.ancilla).forEach(other -> visit(other, seen, ordered));
      }
      ordered.add(product);
    }
  }
}
