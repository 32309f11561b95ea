package dev.qpare.cli.reports;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Draws a small circuit as SVG. */
public final class Drawing {
  private static final int MAX_QUBITS = 24;
  private static final int MAX_OPERATIONS = 600;
  private static final int MARGIN = 80;
  private static final int PITCH = 34;
  private static final int LABEL_LENGTH = 4;

  private final StringBuilder svg = new StringBuilder();

  private Drawing() {}

  /** Returns the pictures of a run that are small enough to draw. */
  public static List<Outcome.Picture> ofRun(Circuit before, Circuit after, Settings settings) {
    List<Outcome.Picture> pictures = new ArrayList<>();
    Coupling map = settings.coupling().orElse(null);
    if (map != null && after.layout().isPresent() && MapDrawing.fits(after)) {
      pictures.add(
          new Outcome.Picture(
              "Placement: each dark qubit shows which of the input's starts there; thicker edges carry more gates",
              MapDrawing.of(map, before, after)));
    }
    if (settings.feedForward()) {
      pictures.add(TradeOff.of(before, after, settings));
    }
    if (fits(before) && fits(after)) {
      pictures.add(new Outcome.Picture("Before", of(before)));
      pictures.add(new Outcome.Picture("After", of(after)));
    }
    return pictures;
  }

  private static boolean fits(Circuit circuit) {
    return circuit.qubitCount() <= MAX_QUBITS && circuit.body().size() <= MAX_OPERATIONS;
  }

  private static String of(Circuit circuit) {
    Block block = circuit.body();
    Drawing gates = new Drawing();
    int[] nextColumn = new int[block.wireCount()];
    int width = MARGIN + PITCH;
    for (int op = 0; op < block.size(); op++) {
      if (block.arity(op) > 0) {
        int top = Arrays.stream(block.wires(op)).min().orElseThrow();
        int bottom = Arrays.stream(block.wires(op)).max().orElseThrow();
        int column = Arrays.stream(nextColumn, top, bottom + 1).max().orElseThrow();
        Arrays.fill(nextColumn, top, bottom + 1, column + 1);
        int x = MARGIN + centre(column);
        width = Math.max(width, x + PITCH);
        gates.line(x, centre(top), x, centre(bottom));
        gates.operation(block, op, x);
      }
    }
    Drawing wires = new Drawing();
    for (int wire = 0; wire < block.wireCount(); wire++) {
      wires.text(MARGIN / 2, centre(wire), circuit.qubitName(wire));
      wires.line(MARGIN, centre(wire), width, centre(wire));
    }
    return "<svg width='"
        + width
        + "' height='"
        + (PITCH * block.wireCount())
        + "'>"
        + wires.svg
        + gates.svg
        + "</svg>";
  }

  private void operation(Block block, int op, int x) {
    Gate gate = block.gate(op);
    String name =
        gate != null
            ? gate.qasmName()
            : block.instruction(op) instanceof GateCall call
                ? call.name()
                : block.instruction(op).getClass().getSimpleName();
    svg.append("<g><title>")
        .append(
            HtmlReport.escape(name + (block.angles(op).isEmpty() ? "" : " " + block.angles(op))))
        .append("</title>");
    boolean flips = gate == Gate.CX || gate == Gate.CCX;
    for (int i = 0; i < block.arity(op); i++) {
      int y = centre(block.wire(op, i));
      if (gate == Gate.CZ || (flips && i < block.arity(op) - 1)) {
        circle(x, y, 3, "#1c2430");
      } else if (flips) {
        circle(x, y, 8, "none");
        line(x, y - 8, x, y + 8);
      } else {
        svg.append(
            "<rect x='" + (x - 15) + "' y='" + (y - 11) + "' width='30' height='22' rx='3'/>");
        text(x, y, name.substring(0, Math.min(name.length(), LABEL_LENGTH)));
      }
    }
    svg.append("</g>\n");
  }

  private static int centre(int cell) {
    return (cell * PITCH) + (PITCH / 2);
  }

  private void line(int x1, int y1, int x2, int y2) {
    svg.append("<line x1='" + x1 + "' y1='" + y1 + "' x2='" + x2 + "' y2='" + y2 + "'/>");
  }

  private void circle(int x, int y, int radius, String fill) {
    svg.append("<circle cx='" + x + "' cy='" + y + "' r='" + radius + "' fill='" + fill + "'/>");
  }

  private void text(int x, int y, String text) {
    svg.append("<text x='" + x + "' y='" + y + "'>" + HtmlReport.escape(text) + "</text>");
  }
}
