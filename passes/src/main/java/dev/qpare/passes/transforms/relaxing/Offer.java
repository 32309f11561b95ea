package dev.qpare.passes.transforms.relaxing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A saving that an error would buy.
 *
 * @param site what it changes; of the offers for one site, at most one is taken
 * @param error a bound in operator norm
 * @param worth about how many CNOTs it saves
 */
record Offer(int site, double error, double worth) {
  /** Takes offers, those that save most for their error first, and returns them by site. */
  static Map<Integer, Offer> choose(List<Offer> offers, double budget) {
    List<Offer> ranked = new ArrayList<>(offers);
    ranked.sort(Comparator.comparingDouble(offer -> offer.error / offer.worth));
    Map<Integer, Offer> taken = new HashMap<>();
    double spent = 0;
    for (Offer offer : ranked) {
      Offer rival = taken.get(offer.site);
      double total = Math.nextUp(spent + offer.error - (rival == null ? 0 : rival.error));
      if (total <= budget && (rival == null || offer.worth > rival.worth)) {
        taken.put(offer.site, offer);
        spent = total;
      }
    }
    return taken;
  }
}
