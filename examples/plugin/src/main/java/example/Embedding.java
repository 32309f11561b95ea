package example;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Uses qpare as a library. */
public final class Embedding {
  public static void main(String[] arguments) throws IOException {
    System.out.print(optimize(new String(System.in.readAllBytes(), StandardCharsets.UTF_8)));
    System.out.println("// built without QASM: " + cnotsOfTwoCzs() + " cx");
  }

  static String optimize(String qasm) {
    Circuit circuit = new CircuitReader().read(qasm);
    Circuit cheaper = Optimizer.atLevel(2).optimize(circuit);
    return CircuitPrinter.print(cheaper);
  }

  static long cnotsOfTwoCzs() {
    Block block = new BlockBuilder(2).append(Gate.CZ, 0, 1).append(Gate.CZ, 0, 1).build();
    Optimizer optimizer = Optimizer.of(PassRegistry.load().parse("cz-as-cx,cancel"));
    Circuit result = optimizer.optimize(Circuit.of(block), Settings.defaults().withSeed(7));
    return Counts.of(result.body()).cx();
  }
}
