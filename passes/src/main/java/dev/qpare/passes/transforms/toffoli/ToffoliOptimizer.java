package dev.qpare.passes.transforms.toffoli;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.transforms.toffoli.ControlGrids.Grid;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Applies the Toffoli rules to a run of table gates.
 *
 * @param mergeWeight the most literals that a merged Toffoli may read
 * @param eager whether half of a pair may merge too, and small grids of controls are used
 * @param pairs whether compute and uncompute pairs become relative-phase Toffolis
 * @param expand whether Toffolis are expanded; pairs and signs need this
 */
public record ToffoliOptimizer(int mergeWeight, boolean eager, boolean pairs, boolean expand) {
  // The Toffolis for each control above which a grid saves T gates, and CNOTs too.
  private static final int EAGER_DENSITY = 2;
  private static final int SAFE_DENSITY = 3;

  /** Returns equal gates, which are the given ones if there is no Toffoli or no time. */
  public Block optimize(Block gates, PassContext context) {
    if (!hasToffoli(gates)) {
      return gates;
    }
    long seed = context.settings().seed();
    TermCircuit circuit = new TermCircuit(gates);
    PlainTerms.replace(circuit, ToffoliMerging.merge(circuit.terms, 0, context));
    if (mergeWeight > 0 && !isLate(gates, context)) {
      if (pairs && !eager) {
        sparePairs(circuit.terms, seed);
      }
      PlainTerms.replace(circuit, ToffoliMerging.merge(circuit.terms, mergeWeight, context));
    }
    if (isLate(gates, context)) {
      context.skipped("the Toffoli rules, as time ran out");
      return gates;
    }
    Terms terms = circuit.terms;
    TermWriter out = new TermWriter(terms);
    if (expand) {
      writeExpanded(terms, ToffoliPairing.sites(terms, seed, pairs), out);
    } else {
      for (int slot = 0; slot < terms.size(); slot++) {
        out.write(slot);
      }
    }
    return out.finish(circuit);
  }

  private void writeExpanded(Terms terms, ToffoliSites sites, TermWriter out) {
    Deque<Grid> grids =
        new ArrayDeque<>(ControlGrids.find(terms, sites, eager ? EAGER_DENSITY : SAFE_DENSITY));
    out.addGlobalPhase(ToffoliSigns.choose(terms, sites));
    BitSet gridSlots = new BitSet();
    grids.forEach(grid -> gridSlots.set(grid.slot()));
    AbsorbedCnots cnots = new AbsorbedCnots(terms, sites, gridSlots);
    for (int slot = 0, site = 0; slot < terms.size(); slot++) {
      while (!grids.isEmpty() && grids.getFirst().slot() == slot) {
        grids.remove().write(out);
      }
      if (terms.kind(slot) == Terms.Kind.TOFFOLI) {
        sites.write(site++, terms, slot, cnots.controlOf(slot), out);
      } else if (!cnots.isAbsorbed(slot)) {
        out.write(slot);
      }
    }
    grids.forEach(grid -> grid.write(out));
  }

  /** A short run is finished even then, since that takes no time to speak of. */
  private static boolean isLate(Block gates, PassContext context) {
    return gates.size() >= ToffoliMerging.POLL_INTERVAL && context.shouldStop();
  }

  /** A pair costs 4 T a Toffoli, and merging one half of it would lose that. */
  private static void sparePairs(Terms terms, long seed) {
    ToffoliSites sites = ToffoliPairing.sites(terms, seed, true);
    for (int slot = 0, site = 0; slot < terms.size(); slot++) {
      if (terms.kind(slot) == Terms.Kind.TOFFOLI && sites.isPaired(site++)) {
        terms.spare(slot);
      }
    }
  }

  /** Returns whether a block or one of its regions has a Toffoli. */
  static boolean hasToffoli(Block block) {
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == Gate.CCX || gate == Gate.CCZ || gate == Gate.CSWAP) {
        return true;
      }
      if (gate == null) {
        for (Block region : block.instruction(op).regions()) {
          if (hasToffoli(region)) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
