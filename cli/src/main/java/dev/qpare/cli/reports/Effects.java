package dev.qpare.cli.reports;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Layout;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.targets.device.Device;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the flags for a device or an error budget did. Each part is null where its flag was not
 * given.
 *
 * @param layout where routing put the qubits
 * @param errorBound the error that approximation spent
 * @param failure the estimated failure rates
 */
public record Effects(
    @Nullable Layout layout, @Nullable Double errorBound, @Nullable FailureRates failure) {
  /**
   * The chance that a run goes wrong. An input that was routed is priced as if it had no need to
   * be.
   */
  public record FailureRates(double before, double after) {}

  /** Reads them from a run's input and result. */
  public static Effects of(Circuit before, Circuit after, Settings settings) {
    FailureRates failure = null;
    if (settings.objective() == Objective.ERROR || settings.calibration().isPresent()) {
      CostModel model = CostModel.of(Device.settingsFor(before, settings));
      failure =
          new FailureRates(
              (settings.routing() ? model.unplaced() : model).cost(before.body()).failureRate(),
              model.cost(after.body()).failureRate());
    }
    return new Effects(
        after.layout().orElse(null),
        settings.approximation() > 0 ? after.errorBound() : null,
        failure);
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
    if (errorBound != null) {
      // Rounded up, so that what is printed is a bound too.
      BigDecimal bound = new BigDecimal(errorBound).round(new MathContext(3, RoundingMode.UP));
      sentences.add(
          errorBound == 0
              ? "nothing was approximated"
              : String.format(Locale.ROOT, "approximation error: at most %.2e", bound));
    }
    return sentences;
  }
}
