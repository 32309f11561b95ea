package dev.qpare.cli.reports;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Subroutine;
import dev.qpare.pass.Analysis;
import dev.qpare.pass.PassContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A circuit's counts, under the names that tables and JSON use. */
public final class Figures {
  private Figures() {}

  public static Map<String, Long> of(Circuit circuit) {
    return of(circuit, Counts.of(circuit.body()));
  }

  /** Uses the counts that a run has made already. */
  public static Map<String, Long> of(Circuit circuit, PassContext context) {
    return of(circuit, context.analysis(Analysis.COUNTS, circuit));
  }

  private static Map<String, Long> of(Circuit circuit, Counts counts) {
    Map<String, Long> figures = new LinkedHashMap<>();
    figures.put("qubits", (long) circuit.qubitCount());
    figures.put("gates", counts.gates());
    figures.put("cx", counts.cx());
    figures.put("t", counts.t());
    figures.put("rotations", counts.rotations());
    figures.put("depth", counts.depth());
    figures.put("cx_depth", counts.cxDepth());
    figures.put("t_depth", counts.tDepth());
    figures.put("two_qubit", twoQubitGates(circuit.body()));
    return figures;
  }

  /** Counts the gates on two qubits as they are written, and loops as {@link Counts} does. */
  private static long twoQubitGates(Block block) {
    long count = 0;
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof Gate || instruction instanceof GateCall) {
        count += block.arity(op) == 2 ? 1 : 0;
      } else if (!(instruction instanceof Subroutine called && called.isUnrolledIn(block))) {
        Block unrolled = instruction instanceof ControlFlow flow ? flow.unrolled() : null;
        for (Block region : unrolled == null ? instruction.regions() : List.of(unrolled)) {
          count += twoQubitGates(region);
        }
      }
    }
    return count;
  }
}
