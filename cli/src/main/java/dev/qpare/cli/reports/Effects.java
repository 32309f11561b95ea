package dev.qpare.cli.reports;

import dev.qpare.ir.Ancillas;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Layout;
import dev.qpare.pass.CostFunction;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Resources;
import dev.qpare.pass.Settings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the flags for a device or an error budget did. Each part is null where its flag was not
 * given.
 *
 * @param layout where routing put the qubits
 * @param errorBound the error that approximation spent
 * @param failure the estimated failure rates
 * @param price what a plug-in's cost function says
 * @param ancillas the qubits that were added
 * @param termOrders the order of each product formula's terms
 * @param resources what the result asks of a fault-tolerant machine
 */
public record Effects(
    @Nullable Layout layout,
    @Nullable Double errorBound,
    @Nullable FailureRates failure,
    @Nullable Price price,
    @Nullable Ancillas ancillas,
    @Nullable List<List<Integer>> termOrders,
    @Nullable Resources resources) {
  private static final int TERMS_SHOWN = 20;

  /** For a run that reports nothing. */
  public static final Effects NONE = new Effects(null, null, null, null, null, null, null);

  /** The values of a cost function. */
  public record Price(String name, double before, double after) {}

  /**
   * The chance that a run goes wrong. An input that was routed is priced as if it had no need to
   * be.
   */
  public record FailureRates(double before, double after) {}

  /** Reads them from a run's input and result. */
  public static Effects of(
      Circuit before, Circuit after, Settings settings, PassRegistry registry) {
    boolean moved = settings.routing() || !before.layout().equals(after.layout());
    Settings atFirst = moved ? settings.withoutCoupling() : settings;
    FailureRates failure = null;
    if (settings.objective() == Objective.ERROR || settings.calibration().isPresent()) {
      CostFunction rate =
          Objects.requireNonNull(registry.extensions(CostFunction.class).get("error"));
      failure = new FailureRates(rate.of(before, atFirst), rate.of(after, settings));
    }
    CostFunction own = settings.costFunction().orElse(null);
    Price price =
        own == null || own.name().equalsIgnoreCase(own.guide().name())
            ? null
            : new Price(own.name(), own.of(before, atFirst), own.of(after, settings));
    return new Effects(
        after.layout().orElse(null),
        settings.approximation() > 0 ? after.errorBound() : null,
        failure,
        price,
        settings.ancillas() > 0 || after.ancillas().count() > 0 ? after.ancillas() : null,
        settings.reorder() ? after.termOrders() : null,
        settings.feedForward() ? Resources.of(after) : null);
  }

  /** Returns a sentence for each figure. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (failure != null) {
      sentences.add(
          String.format(
              Locale.ROOT,
              "estimated failure rate: %.3g%%%s -> %.3g%%",
              100 * failure.before(),
              layout == null ? "" : " (unrouted)",
              100 * failure.after()));
    }
    if (price != null) {
      sentences.add(
          String.format(
              Locale.ROOT, "%s: %.6g -> %.6g", price.name(), price.before(), price.after()));
    }
    if (errorBound != null) {
      // Rounded up, so that what is printed is a bound too.
      BigDecimal bound = new BigDecimal(errorBound).round(new MathContext(3, RoundingMode.UP));
      sentences.add(
          errorBound == 0
              ? "nothing was approximated"
              : String.format(Locale.ROOT, "approximation error: at most %.2e", bound));
    }
    if (termOrders != null && termOrders.isEmpty()) {
      sentences.add("there is no product formula to reorder");
    } else if (termOrders != null) {
      List<Integer> order = termOrders.get(0);
      List<String> first = order.stream().limit(TERMS_SHOWN).map(String::valueOf).toList();
      boolean more = order.size() > TERMS_SHOWN || termOrders.size() > 1;
      sentences.add(
          "order of the terms: "
              + String.join(" ", first)
              + (more ? " ...; a JSON --report has it all" : ""));
    }
    if (ancillas != null) {
      sentences.add(
          switch (ancillas.count()) {
            case 0 -> "no ancilla was added";
            case 1 -> "added ancilla, which starts and ends in |0>: qubit " + ancillas.first();
            default ->
                "added ancillas, which start and end in |0>: qubits "
                    + (ancillas.first() + " to " + (ancillas.end() - 1));
          });
    }
    if (resources != null) {
      sentences.add(
          String.format(
              Locale.ROOT,
              "T gates: %d written, %.1f expected; Toffolis: %d; measurement depth: %d;"
                  + " peak qubits: %d",
              resources.t(),
              resources.expectedT(),
              resources.toffolis(),
              resources.measurementDepth(),
              resources.peakQubits()));
    }
    return sentences;
  }
}
