package example;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.FileFormat;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Position;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** A file of one gate a line, such as {@code cx 0 1}, for gates without angles. */
public final class GateList implements FileFormat {
  @Override
  public String name() {
    return "gates";
  }

  @Override
  public List<String> extensions() {
    return List.of("gates");
  }

  @Override
  public Circuit read(byte[] content, String fileName, CircuitReader reader) {
    BlockBuilder out = new BlockBuilder(0);
    int number = 0;
    for (String line : new String(content, StandardCharsets.UTF_8).lines().toList()) {
      number++;
      String[] words = line.split(" ", -1);
      Gate gate = line.matches("\\w+( \\d{1,3})+") ? Gate.named(words[0]) : null;
      int[] wires =
          Arrays.stream(words)
              .skip(1)
              .filter(word -> gate != null)
              .mapToInt(Integer::parseInt)
              .toArray();
      if (gate == null
          || gate.angleCount() > 0
          || wires.length != gate.qubitCount()
          || Arrays.stream(wires).distinct().count() != wires.length) {
        throw new CircuitException("expected a gate and its qubits", new Position(number, 1));
      }
      out.addWires(Math.max(0, Arrays.stream(wires).max().orElseThrow() + 1 - out.wireCount()));
      out.append(gate, List.of(), wires);
    }
    return Circuit.of(out.build());
  }

  @Override
  public void write(Circuit circuit, OutputStream out) throws IOException {
    if (circuit.layout().isPresent()) {
      throw new CircuitException("a list of gates cannot hold a layout");
    }
    Block body = circuit.body();
    StringBuilder text = new StringBuilder();
    for (int op = 0; op < body.size(); op++) {
      Gate gate = body.gate(op);
      if (gate == null || gate.angleCount() > 0) {
        throw new CircuitException("a list of gates cannot hold this", body.position(op));
      }
      text.append(gate.qasmName());
      Arrays.stream(body.wires(op)).forEach(wire -> text.append(' ').append(wire));
      text.append('\n');
    }
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
  }
}
