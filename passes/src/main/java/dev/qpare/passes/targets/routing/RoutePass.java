package dev.qpare.passes.targets.routing;

import dev.qpare.pass.Objective;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Role;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.BuiltInPass;
import java.util.EnumSet;
import java.util.Set;

/** The pass {@code route}. */
final class RoutePass extends BuiltInPass {
  /** A way to put a circuit on the map. */
  enum Way {
    SWAPS,
    FRAMES,
    CHAIN
  }

  /** Where the qubits of a circuit that is placed already start. */
  enum Start {
    PLACED,
    FREE
  }

  /** The options of one use of the pass. */
  record Options(
      double effort,
      Set<Way> ways,
      Start start,
      Pipeline first,
      Pipeline plain,
      Pipeline local,
      Pipeline each,
      Pipeline then) {
    /** Only where CNOTs decide and time matters may their count rule a form or a way out. */
    boolean racesByCount(PassContext context) {
      Settings settings = context.settings();
      return effort * context.effort() <= 1
          && settings.objective() == Objective.CX
          && settings.costFunction().isEmpty();
    }
  }

  private static final Option<Double> EFFORT =
      Option.ofDouble(
          "effort",
          1,
          "the work, as a multiple of the usual; 0 routes greedily by swaps and frames, and does not search");
  private static final Option<Set<Way>> WAYS =
      Option.ofChoices(
          "ways",
          EnumSet.allOf(Way.class),
          "the methods that compete; swaps serve where no other can");
  private static final Option<Start> START =
      Option.ofChoice(
          "start", Start.PLACED, "whether an input that has a layout on this map keeps it");
  private static final Option<Pipeline> FIRST =
      Option.ofPipeline(
          "first", "the passes that make the main form to route, as if all pairs were coupled");
  private static final Option<Pipeline> PLAIN =
      Option.ofPipeline("plain", "the passes that make a second form of the input, which competes");
  private static final Option<Pipeline> LOCAL =
      Option.ofPipeline(
          "local", "the passes that make a third form from 'plain', on its own pairs");
  private static final Option<Pipeline> EACH =
      Option.ofPipeline("each", "the passes that run on each route before it is judged");
  private static final Option<Pipeline> THEN =
      Option.ofPipeline(
          "then", "the passes that run on the best route before a calibration moves it");

  RoutePass() {
    super(
        "route",
        "Puts the circuit on the coupling map, and places it unless that is done.",
        EFFORT,
        WAYS,
        START,
        FIRST,
        PLAIN,
        LOCAL,
        EACH,
        THEN);
  }

  /** Returns the options of one quick routing by swaps. */
  static Options quick(PassRegistry registry) {
    Pipeline none = registry.parse("");
    return new Options(0, Set.of(Way.SWAPS), Start.FREE, none, none, none, none, none);
  }

  @Override
  public Role role(PassArguments arguments) {
    return Role.ROUTER;
  }

  @Override
  public Pass create(PassArguments arguments) {
    if (arguments.get(EFFORT) < 0) {
      throw new IllegalArgumentException("effort cannot be negative");
    }
    Options options =
        new Options(
            arguments.get(EFFORT),
            arguments.get(WAYS),
            arguments.get(START),
            passes(arguments, FIRST, false),
            passes(arguments, PLAIN, false),
            passes(arguments, LOCAL, false),
            passes(arguments, EACH, true),
            passes(arguments, THEN, true));
    return (circuit, context) -> Router.route(options, circuit, context);
  }

  private static Pipeline passes(PassArguments arguments, Option<Pipeline> option, boolean routed) {
    Pipeline pipeline = arguments.get(option);
    if (pipeline.role().movesQubits()) {
      throw new IllegalArgumentException(
          "'" + option.name() + "' cannot hold a pass that places or routes");
    }
    if (pipeline.role() == Role.AFTER_ROUTING && !routed) {
      throw new IllegalArgumentException(
          "'" + option.name() + "' runs before routing, but holds a pass that needs it done");
    }
    return pipeline;
  }
}
