package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.synthesis.skeleton.LazyWriter;
import dev.qpare.passes.synthesis.skeleton.PackedOp;

/** Writes an agenda's gates and a plan's swaps, on the wires of the plan's graph. */
public final class SwapWriter {
  private final Agenda agenda;
  private final PairRuns runs;
  private final Graph graph;
  private final BlockBuilder out;
  private final LazyWriter writer;
  private final Agenda.LooseRotations loose;
  private final int[] nodes;
  private final int[] tokens;

  private SwapWriter(Agenda agenda, Plan plan, int[] placement) {
    this.agenda = agenda;
    runs = agenda.runs;
    graph = plan.graph;
    out = new BlockBuilder(graph.size(), Math.toIntExact(runs.block.size() + plan.price()));
    writer = new LazyWriter(out);
    loose = agenda.new LooseRotations();
    nodes = placement.clone();
    tokens = Permutations.inverse(nodes);
  }

  /** Carries out a plan for an agenda's tasks. */
  public static Routed write(Agenda agenda, Plan plan) {
    Plan.Script script = plan.new Script();
    SwapWriter writing = new SwapWriter(agenda, plan, script.placement);
    for (int index = 0; index < script.size(); index++) {
      writing.take(script.step(index), script.subject(index));
    }
    return Routed.of(writing.finish(), script.placement, writing.nodes);
  }

  private void take(Plan.Step step, int subject) {
    if (step == Plan.Step.SWAP) {
      writer.swap(graph.low(subject), graph.high(subject));
      Permutations.exchange(nodes, tokens, graph.low(subject), graph.high(subject));
    } else if (step != Plan.Step.NOTHING) {
      out.at(runs.block, subject);
      int[] qubits = runs.block.wires(subject);
      for (int i = 0; i < qubits.length; i++) {
        loose.write(qubits[i], agenda.labelOf(subject, i), nodes[qubits[i]], writer);
      }
      if (runs.isFence(subject)) {
        for (int i = 0; i < qubits.length; i++) {
          writer.finish(nodes[qubits[i]], runs.dueBefore(subject, i));
        }
        RegionRouter.append(runs.block, subject, graph, nodes, out);
      } else {
        writeRun(subject, step);
      }
    }
  }

  private void writeRun(int run, Plan.Step step) {
    for (int at = run; at != PairRuns.END; at = runs.next(at)) {
      long op = runs.ops[at];
      int a = nodes[PackedOp.a(op)];
      int b = nodes[PackedOp.b(op)];
      if (!PackedOp.isGate(op)) {
        writer.rotation(a, PackedOp.p(op), runs.block.phaseOf(at));
      } else if (step == Plan.Step.BRIDGE) {
        writer.gateAcross(a, PackedOp.p(op), graph.between(a, b), b, PackedOp.q(op));
      } else if (step == Plan.Step.MIRRORED_TASK && runs.next(at) == PairRuns.END) {
        writer.gateAndSwap(a, PackedOp.p(op), b, PackedOp.q(op));
        Permutations.exchange(nodes, tokens, a, b);
      } else {
        writer.gate(a, PackedOp.p(op), b, PackedOp.q(op));
      }
    }
  }

  private Block finish() {
    for (int qubit = 0; qubit < runs.tail.length; qubit++) {
      loose.write(qubit, Integer.MAX_VALUE, nodes[qubit], writer);
      writer.finish(nodes[qubit], runs.tail[qubit]);
    }
    return out.addGlobalPhase(runs.block.globalPhase()).build();
  }
}
