package dev.qpare.cli.reports;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Layout;
import dev.qpare.pass.Coupling;
import dev.qpare.testkit.Blocks;
import java.util.List;
import org.junit.jupiter.api.Test;

class MapDrawingTest {
  @Test
  void latticesAreLaidOutFlat() {
    for (Coupling map :
        List.of(
            Coupling.grid(10, 12),
            Coupling.heavyHex(7),
            Coupling.ring(30),
            Coupling.line(9),
            Coupling.of(List.of(new int[] {1, 2}, new int[] {4, 5}, new int[] {5, 6}), false))) {
      MapEmbedding points = new MapEmbedding(map, map.qubitCount());
      for (int a = 0; a < map.qubitCount(); a++) {
        for (int b = 0; b < a; b++) {
          double distance =
              Math.hypot(points.xs()[a] - points.xs()[b], points.ys()[a] - points.ys()[b]);
          assertTrue(
              distance > 0.6 && (distance < 1.7 || !map.connects(a, b)),
              map.qubitCount() + ": " + a + "-" + b + " " + distance);
        }
      }
    }
  }

  @Test
  void theDrawingSaysWhereEachQubitStartsAndWhichEdgesAreUsed() {
    Circuit routed =
        Circuit.of(Blocks.parse(3, "cx 2 1; cx 1 2"))
            .withLayout(Layout.of(new int[] {2, 1, 0}, new int[] {1, 2, 0}));
    String svg = MapDrawing.of(Coupling.line(3), Circuit.of(Blocks.parse(2, "")), routed);
    for (String part :
        List.of("q[0] starts on 2 and ends on 1", "0 is spare", "1-2: 2 gates", "0-1: 0 gates")) {
      assertTrue(svg.contains(part), svg);
    }
  }
}
