package dev.qpare.passes.toffoli;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Applies the Toffoli rules to a run of table gates.
 *
 * @param mergeWeight the most literals that a merged Toffoli may read
 * @param eager whether half of a pair may merge too
 * @param pairs whether compute and uncompute pairs become relative-phase Toffolis
 * @param expand whether Toffolis are expanded; pairs and signs need this
 */
public record ToffoliOptimizer(int mergeWeight, boolean eager, boolean pairs, boolean expand) {
  public Block optimize(Block gates, long seed) {
    if (!hasToffoli(gates)) {
      return gates;
    }
    TermCircuit circuit = new TermCircuit(gates);
    PlainTerms.replace(circuit, ToffoliMerging.merge(circuit.terms, 0, Set.of()));
    if (mergeWeight > 0) {
      // A pair costs 4 T a Toffoli, and merging one half of it would lose that.
      Set<Term> spared =
          pairs && !eager ? paired(circuit.terms, gates.wireCount(), seed) : Set.of();
      PlainTerms.replace(circuit, ToffoliMerging.merge(circuit.terms, mergeWeight, spared));
    }
    TermWriter out = new TermWriter(gates.wireCount());
    if (!expand) {
      circuit.terms.forEach(out::write);
      return out.finish(circuit);
    }
    List<ToffoliSite> sites = ToffoliPairing.sites(circuit.terms, gates.wireCount(), seed, pairs);
    out.addGlobalPhase(ToffoliSigns.choose(sites));
    Iterator<ToffoliSite> nextSite = sites.iterator();
    for (Term term : circuit.terms) {
      if (term.isToffoli()) {
        nextSite.next().write(out);
      } else {
        out.write(term);
      }
    }
    return out.finish(circuit);
  }

  private static Set<Term> paired(List<Term> terms, int wireCount, long seed) {
    Iterator<ToffoliSite> sites = ToffoliPairing.sites(terms, wireCount, seed, true).iterator();
    Set<Term> paired = new HashSet<>();
    for (Term term : terms) {
      if (term.isToffoli() && sites.next().role != ToffoliSite.Role.ALONE) {
        paired.add(term);
      }
    }
    return paired;
  }

  private static boolean hasToffoli(Block gates) {
    for (int op = 0; op < gates.size(); op++) {
      Gate gate = gates.gate(op);
      if (gate == Gate.CCX || gate == Gate.CCZ || gate == Gate.CSWAP) {
        return true;
      }
    }
    return false;
  }
}
