package example;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Puts a barrier before each branch or loop that waits for a measurement. */
final class FenceFeedback implements Pass {
  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Block body = circuit.body();
    BlockBuilder out = BlockBuilder.forRewriting(body, body.size());
    Set<Expression> results = new HashSet<>();
    for (int op = 0; op < body.size(); op++) {
      if (body.instruction(op) instanceof ControlFlow flow
          && body.arity(op) > 0
          && flow.head().value().holds(results::contains)) {
        out.append(new Barrier(), List.of(), body.wires(op));
      }
      Effects effects = body.effects(op);
      if (effects.measures()) {
        effects.writes().forEach(cell -> results.add(cell.variable()));
      }
      out.copy(body, op);
    }
    return circuit.withBody(out.addGlobalPhase(body.globalPhase()).build());
  }
}
