package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.synthesis.skeleton.LazyWriter;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Routes dense commuting blocks on a line whose wires hold the parities of neighbouring qubits
 * (Klaver et al., arXiv 2408.10907). A rotation of two neighbours then takes no CNOT, and their
 * swap takes two. One more token, the anchor, has the value 0, so a qubit beside it lies bare on a
 * wire; a qubit visits it whenever its axis changes.
 */
public final class ParityChain {
  private static final int SWAP_PRICE = 2;

  private final Agenda agenda;
  private final PairRuns runs;
  private final int anchor;
  // By qubit: its first run, its basis, and the phase on its own value that it has yet to get.
  private final int[] firstRuns;
  private final int[] bases;
  private final Angle[] owed;
  private final BlockBuilder out;
  private final LazyWriter writer;
  private final Agenda.LooseRotations loose;
  private int[] places = {};

  private ParityChain(Agenda agenda) {
    this.agenda = agenda;
    runs = agenda.runs;
    anchor = runs.block.wireCount();
    firstRuns = new int[anchor];
    Arrays.fill(firstRuns, PairRuns.END);
    bases = new int[anchor];
    owed = new Angle[anchor];
    Arrays.fill(owed, Angle.ZERO);
    out = new BlockBuilder(anchor).addGlobalPhase(runs.block.globalPhase());
    writer = new LazyWriter(out);
    loose = agenda.new LooseRotations();
  }

  /**
   * Routes onto a line of as many wires as the block has, if all its runs are diagonal and it may
   * take fewer CNOTs than the given number.
   */
  public static Optional<Routed> route(
      Agenda agenda, long toBeat, long allowance, long seed, BooleanSupplier hurry) {
    ParityChain chain = new ParityChain(agenda);
    return chain
        .tasks()
        .flatMap(
            tasks -> {
              Graph line = Graph.of(Coupling.line(chain.anchor + 1));
              int[] start = Permutations.identity(line.size());
              // The anchor starts before the first qubit.
              Arrays.setAll(start, token -> (token + 1) % line.size());
              long visits = (long) tasks.count() - agenda.tasks().count();
              long fixed = 2L * chain.anchor + visits;
              PlanSearch search = new PlanSearch(tasks, line, true, seed, hurry);
              return fixed + search.run(start, allowance / 8).price() > 1.2 * toBeat
                  ? Optional.empty()
                  : Optional.of(chain.write(search.run(start, allowance)));
            });
  }

  /**
   * Each run is named by three times its operation, and the visits before it by one or two more.
   */
  private Optional<Tasks> tasks() {
    Tasks.Builder builder = new Tasks.Builder(anchor + 1, SWAP_PRICE);
    int[] labels = new int[anchor];
    for (int run = runs.heads.nextSetBit(0); run >= 0; run = runs.heads.nextSetBit(run + 1)) {
      if (runs.isFence(run)) {
        return Optional.empty();
      }
      if (!PackedOp.isGate(runs.ops[run])) {
        continue;
      }
      int[] qubits = runs.block.wires(run);
      for (int i = 0; i < 2; i++) {
        int qubit = qubits[i];
        if (runs.axisOf(run, qubit) == 0) {
          return Optional.empty();
        }
        if (firstRuns[qubit] == PairRuns.END) {
          firstRuns[qubit] = run;
        } else if (labels[qubit] != agenda.labelOf(run, i)) {
          builder.add(3 * run + 1 + i, qubit, anchor, SWAP_PRICE, false);
          builder.addEnd(qubit, -labels[qubit]);
          builder.addEnd(anchor, 0);
        }
        labels[qubit] = agenda.labelOf(run, i);
      }
      builder.add(3 * run, qubits[0], qubits[1], SWAP_PRICE, false);
      builder.addEnd(qubits[0], labels[qubits[0]]);
      builder.addEnd(qubits[1], labels[qubits[1]]);
    }
    return Optional.of(builder.build());
  }

  private Routed write(Plan plan) {
    Plan.Script script = plan.new Script();
    places = script.placement.clone();
    int[] tokens = Permutations.inverse(places);
    int[] start = bareWires();
    for (int qubit = 0; qubit < anchor; qubit++) {
      if (firstRuns[qubit] != PairRuns.END) {
        prepare(qubit, firstRuns[qubit], start[qubit]);
      }
    }
    ladder(true);
    for (int index = 0; index < script.size(); index++) {
      int subject = script.subject(index);
      if (script.step(index) == Plan.Step.SWAP) {
        addInto(subject, subject - 1);
        addInto(subject, subject + 1);
        Permutations.exchange(places, tokens, subject, subject + 1);
      } else if (subject % 3 == 0) {
        writeRun(subject / 3);
      } else {
        visit(subject / 3, runs.block.wire(subject / 3, subject % 3 - 1));
      }
    }
    ladder(false);
    int[] end = bareWires();
    for (int qubit = 0; qubit < anchor; qubit++) {
      catchUp(qubit, Integer.MAX_VALUE, end[qubit]);
      writer.finish(end[qubit], runs.tail[qubit]);
    }
    return Routed.of(out.build(), start, end);
  }

  /** Wire i lies between the places i and i + 1. A qubit has the one on its anchor's side. */
  private int[] bareWires() {
    int[] wires = new int[anchor];
    Arrays.setAll(wires, this::bareWire);
    return wires;
  }

  private int bareWire(int qubit) {
    return places[qubit] - (places[qubit] > places[anchor] ? 1 : 0);
  }

  /** Turns values into parities from both ends inwards, or back again outwards. */
  private void ladder(boolean encoding) {
    int middle = places[anchor];
    for (int step = 1; step < anchor; step++) {
      int distance = encoding ? anchor - step : step;
      addInto(middle + distance - 1, middle + distance);
      addInto(middle - distance, middle - distance - 1);
    }
  }

  private void addInto(int control, int target) {
    if (target >= 0 && target < anchor) {
      out.append(Gate.CX, control, target);
    }
  }

  private void writeRun(int run) {
    Angle[] terms = DiagonalRun.terms(runs, run);
    int a = runs.block.wire(run, 0);
    int b = runs.block.wire(run, 1);
    owed[a] = owed[a].plus(terms[DiagonalRun.FIRST]).reduced();
    owed[b] = owed[b].plus(terms[DiagonalRun.SECOND]).reduced();
    out.at(runs.block, run).addGlobalPhase(terms[DiagonalRun.CONSTANT]);
    out.phase(terms[DiagonalRun.PARITY], Math.min(places[a], places[b]));
  }

  private void visit(int run, int qubit) {
    int wire = bareWire(qubit);
    int beyond = wire + places[qubit] - places[anchor];
    addInto(wire, beyond);
    prepare(qubit, run, wire);
    addInto(wire, beyond);
  }

  private void prepare(int qubit, int run, int wire) {
    catchUp(qubit, agenda.labelOf(run, runs.block.wire(run, 0) == qubit ? 0 : 1), wire);
    writer.face(wire, runs.axisOf(run, qubit), Pauli.Z);
    bases[qubit] = writer.release(wire);
  }

  private void catchUp(int qubit, int label, int wire) {
    out.phase(owed[qubit], wire);
    owed[qubit] = Angle.ZERO;
    writer.adopt(wire, bases[qubit]);
    loose.write(qubit, label, wire, writer);
  }
}
