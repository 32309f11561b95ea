package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.passes.checker.Primitives;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The unrolled forms that the reader gave an input's loops and calls. A hint's own forms are not
 * trusted, but a statement that it has kept word for word still does what it did in the input.
 */
public final class KnownRounds {
  private final Circuit input;
  private final Map<String, Block> forms = new HashMap<>();

  public KnownRounds(Circuit input) {
    this.input = input;
    if (Primitives.holds(input.body(), Verbatim.class::isInstance) && hidesNoName(input)) {
      note(input.body(), Primitives.firstWires(input.qubitCount()), Calls.subroutines(bare(input)));
    }
  }

  private static Block bare(Circuit circuit) {
    return Loops.withoutUnrolledForms(circuit.body());
  }

  /** Returns the hint with the input's forms in place of its own. */
  public Circuit lentTo(Circuit hint) {
    Block body = bare(hint);
    boolean lends =
        !forms.isEmpty()
            && hint.qubitRegisters().equals(input.qubitRegisters())
            && hint.declarations().equals(input.declarations())
            && hidesNoName(hint);
    return hint.withBody(
        lends
            ? lend(body, Primitives.firstWires(hint.qubitCount()), Calls.subroutines(body))
            : body);
  }

  private static boolean hidesNoName(Circuit circuit) {
    Set<String> local = Classical.declaredIn(circuit.body());
    return Collections.disjoint(KeptText.allWords(circuit.body()), List.of("let", "const"))
        && circuit.declarations().stream()
            .filter(each -> each.keyword().equals("const"))
            .map(Declaration::name)
            .noneMatch(local::contains);
  }

  private void note(Block block, int[] qubits, List<Subroutine> subroutines) {
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof ControlFlow flow) {
        int[] operands = Primitives.mapped(block, op, qubits);
        if (flow.unrolled() != null && flow.isOpaqueUnlessOpened()) {
          List<Block> regions = List.of(Loops.withoutUnrolledForms(flow.regions().get(0)));
          ControlFlow bare =
              new ControlFlow(flow.kind(), flow.header(), regions, flow.labels(), null);
          forms.put(key(bare, operands, subroutines), flow.unrolled());
        }
        flow.regions().forEach(region -> note(region, operands, subroutines));
      }
    }
  }

  private Block lend(Block block, int[] qubits, List<Subroutine> subroutines) {
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof ControlFlow flow) {
        int[] operands = Primitives.mapped(block, op, qubits);
        List<Block> regions =
            flow.regions().stream().map(region -> lend(region, operands, subroutines)).toList();
        Block form = regions.size() == 1 ? forms.get(key(flow, operands, subroutines)) : null;
        out.append(
            new ControlFlow(flow.kind(), flow.header(), regions, flow.labels(), form),
            List.of(),
            block.wires(op));
      } else {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private static String key(ControlFlow flow, int[] operands, List<Subroutine> subroutines) {
    return List.of(flow.kind(), Arrays.toString(operands), flow.header())
        + Loops.written(flow, subroutines);
  }
}
