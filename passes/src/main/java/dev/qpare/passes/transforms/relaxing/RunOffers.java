package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.algebra.Kak;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.rewrite.Run;
import dev.qpare.rewrite.Runs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The runs on two qubits that are near one with fewer CNOTs, though none of their own rotations
 * shows it. The KAK form does: its angles between the CNOTs are the run's three interactions. The
 * runs are numbered from -1 downwards.
 */
final class RunOffers {
  // Covers the two KAK forms, each of which is within 1e-11 of its matrix in every entry.
  private static final double NUMERICAL_ERROR = 1e-10;

  /**
   * A run in KAK form, that form with small interactions rounded, and the latter in fewer CNOTs.
   */
  record Stages(Block exposed, Block rounded, Block shortened) {}

  private final Block body;
  private final PassContext context;
  private final OpenGates open;
  private final double budget;
  private final List<Offer> offers = new ArrayList<>();
  private final Map<Offer, Stages> stages = new HashMap<>();
  private int site;

  RunOffers(Block body, double budget, PassContext context) {
    this.body = body;
    this.budget = budget;
    this.context = context;
    open = new OpenGates(context.settings());
    eachRun(
        run -> {
          gather(run);
          return null;
        });
  }

  List<Offer> offers() {
    return offers;
  }

  /** Returns the body with each run whose offer was taken at one of its stages. */
  Block at(Function<Stages, Block> stage, Map<Integer, Offer> taken) {
    return eachRun(
        run ->
            taken.containsKey(site)
                ? stage.apply(Objects.requireNonNull(stages.get(taken.get(site))))
                : null);
  }

  private Block eachRun(Runs.Rule rule) {
    site = 0;
    return Runs.onTwoQubits(
        body,
        context,
        (block, op) ->
            block == body && (open.isClifford(block, op) || open.isNumericRotation(block, op)),
        run -> {
          site--;
          return rule.apply(run);
        });
  }

  private void gather(Run run) {
    if (run.twoQubitGates() < 2) {
      return;
    }
    Block gates = run.toBlock();
    List<Integer> own = innerRotations(gates);
    Block kak = own.size() < 2 ? null : Kak.synthesize(gates);
    if (kak == null) {
      return;
    }
    Block exposed = Expansion.toPrimitives(kak);
    List<Integer> interactions = innerRotations(exposed);
    long cnots = Counts.of(exposed).cx();
    double error = NUMERICAL_ERROR;
    double explicitError = 0;
    for (int count = 1; count <= interactions.size(); count++) {
      error += Rounding.errorOf(exposed.phaseOf(interactions.get(count - 1)));
      explicitError +=
          count <= own.size() ? Rounding.errorOf(gates.phaseOf(own.get(count - 1))) : error;
      if (error > budget) {
        return;
      }
      // Rounding the run's own rotations keeps its other angles as they are.
      if (explicitError > error) {
        offer(exposed, interactions.subList(0, count), error, cnots);
      }
    }
  }

  private void offer(Block exposed, List<Integer> ops, double error, long cnots) {
    BlockBuilder out = new BlockBuilder(2).addGlobalPhase(exposed.globalPhase());
    for (int op = 0; op < exposed.size(); op++) {
      if (ops.contains(op)) {
        Rounding.append(exposed, op, out);
      } else {
        out.copy(exposed, op);
      }
    }
    Block rounded = out.build();
    Block shortened = Kak.synthesize(rounded);
    long saved = shortened == null ? 0 : cnots - Counts.of(shortened).cx();
    if (shortened != null && saved > 0) {
      Offer offer = new Offer(site, error, (double) saved);
      offers.add(offer);
      stages.put(offer, new Stages(exposed, rounded, Expansion.toPrimitives(shortened)));
    }
  }

  /** Returns the rotations between the first CNOT and the last, the nearest to a Clifford first. */
  private static List<Integer> innerRotations(Block gates) {
    int[] cnots =
        IntStream.range(0, gates.size()).filter(op -> gates.gate(op) == Gate.CX).toArray();
    return cnots.length == 0
        ? List.of()
        : IntStream.range(cnots[0], cnots[cnots.length - 1])
            .filter(op -> PauliRows.isRotation(gates, op))
            .boxed()
            .sorted(Comparator.comparingDouble(op -> Rounding.errorOf(gates.phaseOf(op))))
            .toList();
  }
}
