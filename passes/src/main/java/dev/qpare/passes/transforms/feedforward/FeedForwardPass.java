package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Resources;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.Widening;
import dev.qpare.passes.shared.Workspace;
import dev.qpare.passes.transforms.basis.Basis;
import java.util.ArrayList;
import java.util.List;

/**
 * The pass {@code feed-forward(...)}. Its pipeline would break up the Toffolis that gadgets need,
 * so both start from the input, and the result with fewer T gates wins.
 */
final class FeedForwardPass extends BuiltInPass {
  /** About what a rotation costs once it is synthesised with a fallback. */
  private static final int T_GATES_PER_ROTATION = 25;

  // Of a time limit: for each start, and for the pipeline on the gadgets and on the input.
  private static final double START_SHARE = 0.25;
  private static final double AGAIN_SHARE = 0.3;
  private static final double PLAIN_SHARE = 0.6;

  private static final String OPENING = "fold-constants,prepare";
  private static final List<String> STARTS =
      List.of(
          "cancel,temporary-and",
          "toffoli{expand=false},temporary-and",
          "toffoli{expand=false,eager=true},temporary-and");

  FeedForwardPass() {
    super(
        "feed-forward",
        "Runs its passes, and beside them those that measure; --feed-forward wraps a run in it.");
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Pass create(PassArguments arguments) {
    Pipeline body = arguments.body();
    PassRegistry registry = arguments.registry();
    Pipeline opening = registry.parse(OPENING);
    List<Pipeline> starts = STARTS.stream().map(registry::parse).toList();
    Pipeline hadamards =
        registry.parse(
            "lower,hadamard-gadgets{share=0.9,effort=" + (body.uses("O3") ? 8000 : 600) + "}");
    Pipeline weights = registry.parse("lower,hamming-weight");
    return (circuit, context) -> {
      Settings settings = context.settings();
      String obstacle = Workspace.obstacle(circuit, settings);
      if (obstacle != null) {
        context.skipped("added measurements, as " + obstacle);
        return body.run(circuit, context);
      }
      Circuit best;
      if (settings.objective() == Objective.T) {
        Circuit anded = withAnds(circuit, opening, starts, body, context);
        best = body.run(circuit, context.withTimeShare(PLAIN_SHARE));
        best = body.uses("todd") ? cheaper(best, hadamards.run(best, context)) : best;
        best = anded == circuit ? best : cheaper(best, anded);
      } else if (settings.approximation() > 0) {
        best = body.run(circuit, context.withTimeShare(PLAIN_SHARE));
      } else {
        context.skipped("added measurements, which need --objective t or --approximate");
        return body.run(circuit, context);
      }
      boolean countsT =
          settings.objective() == Objective.T
              || settings.basis().filter(gates -> new Basis(gates).isDiscrete()).isPresent();
      return countsT && Counts.of(best.body()).rotations() > 0
          ? cheaper(best, weights.run(best, context))
          : best;
    };
  }

  /** Returns the circuit itself if it has no Toffoli. */
  private static Circuit withAnds(
      Circuit circuit,
      Pipeline opening,
      List<Pipeline> starts,
      Pipeline body,
      PassContext context) {
    Settings settings = context.settings();
    Circuit opened = opening.run(circuit, context.withTimeShare(START_SHARE));
    if (!TemporaryAnds.hasToffoli(opened.body())) {
      return circuit;
    }
    List<Circuit> forms = new ArrayList<>(List.of(opened));
    if (opened.qubitCount() > circuit.qubitCount() && Widening.room(opened, settings) == 0) {
      // The gates with many controls took every ancilla, and one may be worth more for ANDs.
      Settings fewer = settings.withAncillas(opened.ancillas().count() - 1);
      forms.add(opening.run(circuit, context.withSettings(fewer).withTimeShare(START_SHARE)));
    }
    Circuit best = opened;
    for (Circuit form : forms) {
      for (Pipeline start : starts) {
        best = cheaper(best, start.run(form, context.withTimeShare(START_SHARE)));
      }
    }
    // The pipeline can gain only on what is no AND.
    return price(best) == TemporaryAnds.T_GATES * Resources.of(best).toffolis()
        ? best
        : cheaper(best, body.run(best, context.withTimeShare(AGAIN_SHARE)));
  }

  private static Circuit cheaper(Circuit first, Circuit second) {
    long change = price(second) - price(first);
    return change < 0 || (change == 0 && second.qubitCount() < first.qubitCount()) ? second : first;
  }

  private static long price(Circuit circuit) {
    Counts counts = Counts.of(circuit.body());
    return counts.t() + T_GATES_PER_ROTATION * counts.rotations();
  }
}
