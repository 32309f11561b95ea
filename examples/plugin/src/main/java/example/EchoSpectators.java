package example;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Flips the neighbours of each two-qubit gate before and after it, against crosstalk. */
final class EchoSpectators implements Pass {
  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Coupling map = context.settings().coupling().orElseThrow();
    Block body = circuit.body();
    BlockBuilder out = BlockBuilder.forRewriting(body, body.size());
    for (int op = 0; op < body.size(); op++) {
      int[] spectators =
          body.gate(op) != null && body.arity(op) == 2
              ? beside(body.wire(op, 0), body.wire(op, 1), map, body.wireCount())
              : new int[0];
      Arrays.stream(spectators).forEach(qubit -> out.append(Gate.X, qubit));
      out.copy(body, op);
      Arrays.stream(spectators).forEach(qubit -> out.append(Gate.X, qubit));
    }
    return circuit.withBody(out.addGlobalPhase(body.globalPhase()).build());
  }

  private static int[] beside(int a, int b, Coupling map, int width) {
    return IntStream.concat(Arrays.stream(map.neighbours(a)), Arrays.stream(map.neighbours(b)))
        .filter(qubit -> qubit != a && qubit != b && qubit < width)
        .distinct()
        .toArray();
  }
}
