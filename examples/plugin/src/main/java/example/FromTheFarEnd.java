package example;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Placer;
import java.util.stream.IntStream;

/** Places the qubits on the device's last ones. */
final class FromTheFarEnd extends Placer {
  FromTheFarEnd() {
    super("far-end", "Qubit i on the device's i-th from last.");
  }

  @Override
  public int[] place(Circuit circuit, Coupling map, PassContext context) {
    return IntStream.range(0, circuit.qubitCount()).map(i -> map.qubitCount() - 1 - i).toArray();
  }
}
