package dev.qpare.passes.checker.certificates;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Different;
import dev.qpare.passes.checker.Finding.Equal;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.gadgets.Gadgets;
import dev.qpare.passes.checker.programs.Widths;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.DoubleConsumer;

/**
 * Compares two circuits by way of others that are said to lie between them. Each step is checked
 * like any pair, so a wrong hint costs time and nothing else.
 */
public final class Chain {
  private static final int MOST_DETOURS = 6;
  // Steps are run side by side only as far as the heap surely holds them.
  private static final long BYTES_PER_THREAD = 500_000_000;

  private final Circuit a;
  private final Circuit b;
  private final List<Circuit> hints;
  private final Rules rules;
  private final BitSet zero;

  /** The hints are fetched as they are needed, from any thread. */
  public Chain(Circuit first, Circuit second, List<Circuit> hints, Rules rules) {
    a = widened(first, second.qubitCount());
    b = widened(second, first.qubitCount());
    this.hints = hints;
    this.rules = rules.withPhase(rules.phase() && !(alwaysCollapses(a) && alwaysCollapses(b)));
    zero = Widths.zeroQubits(a, b);
  }

  /** No declaration says how many physical qubits there are, so the highest may be idle. */
  private static Circuit widened(Circuit circuit, int width) {
    List<Register> registers = circuit.qubitRegisters();
    boolean physical = registers.isEmpty() || registers.get(0).name().equals("$");
    if (!physical || circuit.isPlaced() || circuit.qubitCount() >= width) {
      return circuit;
    }
    Block body = Primitives.inRow(width, List.of(circuit.body()));
    return Circuit.of(
            circuit.format(), List.of(Register.of("$", width)), circuit.bitRegisters(), body)
        .withDeclarations(circuit.declarations())
        .withZeroQubits(circuit.zeroQubits());
  }

  /** Tells the listener the share of the steps that is done. */
  public Finding check(int threads, DoubleConsumer progress) {
    if (hints.isEmpty() || !Widths.match(a, b)) {
      return Gadgets.compare(a, b, zero, rules);
    }
    List<Finding> steps = steps(threads, progress);
    Finding chained = rules.limit(join(steps));
    if (chained instanceof Equal) {
      return chained;
    }
    Finding whole = Gadgets.compare(a, b, zero, rules);
    return !(whole instanceof Unknown) ? whole : hasOneFault(steps) ? fault(steps) : chained;
  }

  private List<Finding> steps(int threads, DoubleConsumer progress) {
    long fitting = Math.max(1, Runtime.getRuntime().maxMemory() / BYTES_PER_THREAD);
    ExecutorService pool = Executors.newFixedThreadPool((int) Math.min(threads, fitting));
    try {
      List<CompletableFuture<Finding>> tasks = new ArrayList<>();
      for (int i = 0; i <= hints.size(); i++) {
        int from = i;
        tasks.add(CompletableFuture.supplyAsync(() -> step(from, from + 1, rules), pool));
      }
      List<Finding> steps = new ArrayList<>();
      for (CompletableFuture<Finding> task : tasks) {
        progress.accept((double) steps.size() / tasks.size());
        steps.add(task.join());
      }
      return steps;
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Goes along the steps, and round those that fail. */
  private Finding join(List<Finding> steps) {
    Equal soFar = Equal.TRIVIALLY;
    int reached = 0;
    int detours = 0;
    for (int to = 1; to <= steps.size(); to++) {
      boolean next = reached == to - 1;
      boolean detour = !next && detours++ < MOST_DETOURS;
      Finding found =
          next ? steps.get(to - 1) : detour ? step(reached, to, rules.quick()) : Unknown.NO_PROOF;
      if (found instanceof Equal equal) {
        soFar = soFar.and(equal);
        reached = to;
      } else if (reached > 0
          && to < steps.size()
          && detours++ < MOST_DETOURS
          && step(0, to, rules.quick()) instanceof Equal equal) {
        soFar = equal;
        reached = to;
      }
    }
    if (reached == steps.size()) {
      return soFar;
    }
    return new Unknown(
        "step "
            + (reached + 1)
            + " of "
            + steps.size()
            + " of the certificate does not hold: "
            + (steps.get(reached) instanceof Unknown unknown
                ? unknown.reason()
                : "its circuits differ"));
  }

  /** Circuits that are exactly equal to two different ones are different. */
  private boolean hasOneFault(List<Finding> steps) {
    return a.layout().equals(b.layout())
        && steps.stream().filter(Different.class::isInstance).count() == 1
        && steps.stream()
            .allMatch(
                step -> step instanceof Different || (step instanceof Equal e && e.error() == 0));
  }

  private static Different fault(List<Finding> steps) {
    int at = steps.stream().takeWhile(Equal.class::isInstance).toList().size();
    return new Different(
        "every step of the certificate holds but number " + (at + 1), Optional.empty());
  }

  private Finding step(int from, int to, Rules how) {
    Circuit first = circuit(from);
    Circuit second = circuit(to);
    // A hint that measures could hide a change of phase.
    if (rules.phase() && (collapses(first) || collapses(second))) {
      return Unknown.NO_PROOF;
    }
    // Qubits that only hints have may as well start at zero.
    BitSet assumed = (BitSet) zero.clone();
    int ends = Math.max(a.qubitCount(), b.qubitCount());
    assumed.set(ends, Math.max(ends, Math.max(first.qubitCount(), second.qubitCount())));
    Finding found = Gadgets.compare(first, second, assumed, how);
    return found instanceof Different && first.qubitCount() != second.qubitCount()
        ? Unknown.NO_PROOF
        : found;
  }

  private static boolean alwaysCollapses(Circuit circuit) {
    Block body = circuit.body();
    for (int op = 0; op < body.size(); op++) {
      if (body.gate(op) == null
          && (collapses(body.instruction(op)) || body.effects(op).mayLeave())) {
        return collapses(body.instruction(op));
      }
    }
    return false;
  }

  private static boolean collapses(Instruction instruction) {
    return instruction instanceof Measure || instruction instanceof Reset;
  }

  private static boolean collapses(Circuit circuit) {
    return Primitives.holds(circuit.body(), Chain::collapses);
  }

  private Circuit circuit(int index) {
    return index == 0 ? a : index > hints.size() ? b : hints.get(index - 1);
  }
}
