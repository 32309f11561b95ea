package example;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.CostFunction;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Settings;
import java.util.stream.IntStream;

/** The cost on a machine that runs any gate on up to three qubits as one pulse. */
final class LaserPulses extends CostFunction {
  LaserPulses() {
    super("pulses", "Gates on two or three qubits, as written.", Objective.CX);
  }

  @Override
  public double of(Circuit circuit, Settings settings) {
    Block body = circuit.body();
    return IntStream.range(0, body.size()).filter(op -> body.arity(op) > 1).count();
  }
}
