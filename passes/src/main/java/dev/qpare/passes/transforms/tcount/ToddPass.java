package dev.qpare.passes.transforms.tcount;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Analysis;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.TimeShare;
import dev.qpare.passes.shared.cost.CostModel;

/** The pass {@code todd}. */
final class ToddPass extends BuiltInPass {
  private static final long THOROUGH_TRIAL_WORK = 1000;
  private static final long BRIEF_TRIAL_WORK = 100;
  private static final long ENDLESS = Long.MAX_VALUE >> 16;

  /** Past so many T gates, the work grows only with their square root. */
  private static final double FULL_EFFORT_T_GATES = 1000;

  private static final Option<Integer> EFFORT =
      Option.ofInt("effort", 400, "the number of trials for each T gate");
  private static final Option<Boolean> ALWAYS =
      Option.ofBoolean("always", false, "accept more CNOTs, as the objective t does");
  private static final Option<Boolean> ONLY =
      Option.ofBoolean("only", false, "do nothing unless more CNOTs are accepted");
  private static final Option<Boolean> WIDE =
      Option.ofBoolean("wide", true, "also rebuild blocks of CCZs on more than 64 qubits");
  private static final Option<Boolean> FILL =
      Option.ofBoolean("fill", false, "under a time limit, ignore the effort");
  private static final Option<Pipeline> THEN =
      Option.ofPipeline("then", "the passes that win CNOTs back from a result before it is judged");

  ToddPass() {
    super(
        "todd",
        "Lowers the T count by changing to an equivalent phase polynomial, without ancillas.",
        EFFORT,
        ALWAYS,
        ONLY,
        WIDE,
        FILL,
        THEN,
        TimeShare.OPTION);
  }

  @Override
  public Pass create(PassArguments arguments) {
    return CostModel.guard(
        (circuit, context) -> context.shouldStop() ? circuit : run(arguments, circuit, context));
  }

  private static Circuit run(PassArguments arguments, Circuit circuit, PassContext context) {
    boolean thorough = arguments.get(ALWAYS) || context.settings().objective() == Objective.T;
    if (arguments.get(ONLY) && !thorough) {
      return circuit;
    }
    Counts before = context.analysis(Analysis.COUNTS, circuit);
    if (before.t() < TCountSearch.FEWEST_T_GATES) {
      return circuit;
    }
    double trials =
        arguments.get(EFFORT)
            * context.effort()
            * Math.min(1, Math.sqrt(FULL_EFFORT_T_GATES / (double) before.t()));
    long work =
        arguments.get(FILL) && context.remainingTime().isPresent()
            ? ENDLESS
            : (long) (trials * (double) (thorough ? THOROUGH_TRIAL_WORK : BRIEF_TRIAL_WORK));
    PassContext share = TimeShare.start(arguments, context);
    Pipeline then = arguments.get(THEN);
    if (!thorough) {
      return withoutMoreCnots(
          circuit, TCountReduction.search(circuit, share, Mode.BRIEF, work), then, context);
    }
    Circuit reduced = circuit;
    if (arguments.get(WIDE) && circuit.qubitCount() > Long.SIZE) {
      reduced = TCountReduction.search(reduced, share, Mode.WIDE, work).result();
    }
    reduced = TCountReduction.search(reduced, share, Mode.THOROUGH, work).result();
    return reduced.equals(circuit) ? circuit : then.run(reduced, context);
  }

  private static Circuit withoutMoreCnots(
      Circuit circuit, TCountReduction reduction, Pipeline then, PassContext context) {

    Circuit reduced = reduction.result();
    if (reduced.equals(circuit)) {
      return circuit;
    }
    Circuit result = then.run(reduced, context);
    if (context.analysis(Analysis.COUNTS, result).cx()
        <= context.analysis(Analysis.COUNTS, circuit).cx()) {
      return result;
    }
    reduction.dropThoseThatAddCnots();
    return reduction.result();
  }
}
