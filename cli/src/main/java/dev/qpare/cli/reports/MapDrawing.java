package dev.qpare.cli.reports;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Layout;
import dev.qpare.pass.Coupling;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Draws a coupling map as SVG, with where a routed circuit's qubits start and the edges it uses.
 */
final class MapDrawing {
  private static final int MAX_QUBITS = 1500;
  private static final int PITCH = 40;
  private static final int RADIUS = 12;
  private static final int THICKEST = 7;

  private final Circuit routed;
  private final int[] xs;
  private final int[] ys;
  private final StringBuilder svg = new StringBuilder();

  private MapDrawing(Coupling map, Circuit routed) {
    this.routed = routed;
    MapEmbedding points = new MapEmbedding(map, routed.qubitCount());
    xs = pixels(points.xs());
    ys = pixels(points.ys());
  }

  static boolean fits(Circuit routed) {
    return routed.qubitCount() > 0 && routed.qubitCount() <= MAX_QUBITS;
  }

  static String of(Coupling map, Circuit source, Circuit routed) {
    MapDrawing drawing = new MapDrawing(map, routed);
    drawing.edges(map);
    drawing.qubits(source);
    return "<svg class=map width='"
        + extent(drawing.xs)
        + "' height='"
        + extent(drawing.ys)
        + "'>"
        + drawing.svg
        + "</svg>";
  }

  private void edges(Coupling map) {
    int count = routed.qubitCount();
    int[][] uses = new int[count][count];
    tally(routed.body(), IntStream.range(0, count).toArray(), uses);
    int most = Math.max(1, Arrays.stream(uses).flatMapToInt(Arrays::stream).max().orElse(0));
    for (int a = 0; a < count; a++) {
      for (int b : map.neighbours(a)) {
        if (a < b && b < count) {
          svg.append(
              String.format(
                  Locale.ROOT,
                  "<line class='%s' x1='%d' y1='%d' x2='%d' y2='%d' stroke-width='%.1f'><title>%d-%d: %d gates</title></line>\n",
                  uses[a][b] > 0 ? "used" : "",
                  xs[a],
                  ys[a],
                  xs[b],
                  ys[b],
                  1 + (THICKEST - 1.0) * uses[a][b] / most,
                  a,
                  b,
                  uses[a][b]));
        }
      }
    }
  }

  private static void tally(Block block, int[] qubits, int[][] uses) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      int[] operands = Arrays.stream(block.wires(op)).map(wire -> qubits[wire]).toArray();
      if (instruction instanceof ControlFlow flow) {
        flow.regions().forEach(region -> tally(region, operands, uses));
      } else if (operands.length == 2
          && (instruction instanceof Gate || instruction instanceof GateCall)) {
        uses[Math.min(operands[0], operands[1])][Math.max(operands[0], operands[1])]++;
      }
    }
  }

  private void qubits(Circuit source) {
    Layout layout = routed.layout().orElseThrow();
    int[] starts = layout.initialWires();
    int[] ends = layout.finalWires();
    for (int qubit = 0; qubit < starts.length; qubit++) {
      int wire = starts[qubit];
      boolean own = qubit < source.qubitCount();
      String title =
          own
              ? source.qubitName(qubit) + " starts on " + wire + " and ends on " + ends[qubit]
              : wire + " is spare";
      svg.append(
          String.format(
              Locale.ROOT,
              "<g class='%s'><title>%s</title><circle cx='%d' cy='%d' r='%d'/><text x='%d' y='%d'>%d</text></g>\n",
              own ? "start" : "",
              HtmlReport.escape(title),
              xs[wire],
              ys[wire],
              RADIUS,
              xs[wire],
              ys[wire],
              own ? qubit : wire));
    }
  }

  private static int[] pixels(double[] coordinates) {
    double least = Arrays.stream(coordinates).min().orElseThrow();
    return Arrays.stream(coordinates)
        .mapToInt(value -> (int) (PITCH * (value - least + 0.5)))
        .toArray();
  }

  private static int extent(int[] pixels) {
    return Arrays.stream(pixels).max().orElseThrow() + PITCH / 2;
  }
}
