package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws a small circuit as text, for the manual. */
final class Drawing {
  private static final String CONTROL = "●";
  private static final String TARGET = "⊕";
  private static final Map<Gate, List<String>> SYMBOLS =
      Map.of(
          Gate.CX, List.of(CONTROL, TARGET),
          Gate.CZ, List.of(CONTROL, CONTROL),
          Gate.CCX, List.of(CONTROL, CONTROL, TARGET),
          Gate.RCCX, List.of(CONTROL, CONTROL, TARGET + "~"),
          Gate.CCZ, List.of(CONTROL, CONTROL, CONTROL),
          Gate.SWAP, List.of("×", "×"));

  private Drawing() {}

  static String of(Circuit circuit) {
    Block body = circuit.body();
    List<String[]> columns = new ArrayList<>();
    int[] free = new int[body.wireCount()];
    for (int op = 0; op < body.size(); op++) {
      int[] wires = body.wires(op);
      int top = Arrays.stream(wires).min().orElseThrow();
      int end = Arrays.stream(wires).max().orElseThrow() + 1;
      int column = Arrays.stream(free, top, end).max().orElseThrow();
      // A conditional gate must be seen to follow its measurement.
      column = body.instruction(op) instanceof ControlFlow ? columns.size() : column;
      Arrays.fill(free, top, end, column + 1);
      if (column == columns.size()) {
        columns.add(new String[body.wireCount()]);
        Arrays.fill(columns.get(column), "");
      }
      Arrays.fill(columns.get(column), top, end, "┼");
      for (int i = 0; i < wires.length; i++) {
        columns.get(column)[wires[i]] = symbol(body, op, i);
      }
    }
    StringBuilder text = new StringBuilder();
    List<String> names = names(circuit);
    for (int wire = 0; wire < names.size(); wire++) {
      text.append(names.get(wire)).append(" ─");
      for (String[] column : columns) {
        int room = Arrays.stream(column).mapToInt(String::length).max().orElseThrow();
        int left = (room - 1) / 2 - (Math.max(1, column[wire].length()) - 1) / 2;
        text.append("─".repeat(left)).append(column[wire]);
        text.append("─".repeat(room - left - column[wire].length() + 1));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static String symbol(Block body, int op, int operand) {
    Gate gate = body.gate(op);
    if (body.instruction(op) instanceof ControlFlow branch) {
      Block arm = branch.regions().get(0);
      assertEquals(1, arm.size());
      return symbol(arm, 0, Arrays.stream(arm.wires(0)).boxed().toList().indexOf(operand)) + "?";
    } else if (body.instruction(op) instanceof Measure) {
      return "M";
    } else if (body.instruction(op) instanceof Reset) {
      return "|0>";
    } else if (body.instruction(op) instanceof GateCall call) {
      assertEquals("x", call.name());
      return operand < body.arity(op) - 1 ? CONTROL : TARGET;
    } else if (SYMBOLS.containsKey(gate)) {
      return SYMBOLS.get(gate).get(operand);
    }
    String name = gate.qasmName().toUpperCase(Locale.ROOT).replace("DG", "†");
    return body.angles(op).isEmpty()
        ? name
        : body.angles(op).stream()
            .map(Drawing::rounded)
            .collect(Collectors.joining(",", name + "(", ")"));
  }

  private static String rounded(Angle angle) {
    return Double.toString(Math.round(angle.radians() * 100) / 100.0);
  }

  private static List<String> names(Circuit circuit) {
    List<String> names = new ArrayList<>();
    for (Register register : circuit.qubitRegisters()) {
      for (int i = 0; i < register.size(); i++) {
        names.add(register.size() == 1 ? register.name() : register.name() + i);
      }
    }
    int room = names.stream().mapToInt(String::length).max().orElseThrow();
    names.replaceAll(name -> name + " ".repeat(room - name.length()));
    return names;
  }
}
