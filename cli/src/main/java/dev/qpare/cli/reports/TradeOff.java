package dev.qpare.cli.reports;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.Resources;
import dev.qpare.pass.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Plots T gates against ancillas: the run's result, and quick runs that are allowed fewer. */
final class TradeOff {
  private static final int MOST_RUNS = 7;
  private static final Duration TIME_PER_RUN = Duration.ofSeconds(3);
  private static final int LEFT = 70;
  private static final int TOP = 24;
  private static final int WIDTH = 440;
  private static final int HEIGHT = 220;

  private record Point(int ancillas, long tGates, long rotations) {
    static Point of(Circuit circuit) {
      return new Point(
          circuit.ancillas().count(),
          Math.round(Resources.of(circuit).expectedT()),
          Counts.of(circuit.body()).rotations());
    }
  }

  private final StringBuilder svg = new StringBuilder();
  private final double mostAncillas;
  private final double mostTGates;

  private TradeOff(List<Point> points) {
    mostAncillas = Math.max(1, points.stream().mapToInt(Point::ancillas).max().orElse(0));
    mostTGates = (double) Math.max(1, points.stream().mapToLong(Point::tGates).max().orElse(0));
  }

  /** Makes the quick runs, at level 1. */
  static Outcome.Picture of(Circuit before, Circuit after, Settings settings) {
    Point result = Point.of(after);
    Set<Point> quick = new LinkedHashSet<>();
    for (int limit : limitsBelow(result.ancillas())) {
      Settings fewer = settings.withAncillas(limit).withTimeLimit(TIME_PER_RUN);
      quick.add(Point.of(Optimizer.atLevel(1).optimize(before, fewer)));
    }
    List<Point> all = new ArrayList<>(quick);
    all.add(result);
    return new Outcome.Picture(
        "Expected T gates against ancillas: the dark point is the result, the others are from -O1",
        new TradeOff(all).draw(quick, result));
  }

  /** Returns 0, and numbers from 1 up in equal ratios. */
  private static int[] limitsBelow(int ancillas) {
    return IntStream.range(0, MOST_RUNS)
        .map(i -> i == 0 ? 0 : (int) Math.round(Math.pow(ancillas, (i - 1.0) / (MOST_RUNS - 1))))
        .filter(limit -> limit < ancillas)
        .distinct()
        .toArray();
  }

  private String draw(Set<Point> quick, Point result) {
    int bottom = TOP + HEIGHT;
    svg.append("<svg width='" + (2 * LEFT + WIDTH) + "' height='" + (bottom + 2 * TOP) + "'>");
    line(LEFT, TOP, LEFT, bottom);
    line(LEFT, bottom, LEFT + WIDTH, bottom);
    text(LEFT / 2, TOP + HEIGHT / 2, "T gates");
    text(LEFT + WIDTH / 2, bottom + 3 * TOP / 2, "ancillas");
    quick.forEach(point -> mark(point, "#fff"));
    mark(result, "#2456a6");
    return svg.append("</svg>").toString();
  }

  private void mark(Point point, String fill) {
    int x = LEFT + (int) (WIDTH * point.ancillas() / mostAncillas);
    int y = TOP + (int) (HEIGHT * (1 - (double) point.tGates() / mostTGates));
    svg.append("<circle cx='" + x + "' cy='" + y + "' r='4' fill='" + fill + "'><title>")
        .append("ancillas: " + point.ancillas() + ", T gates: " + point.tGates())
        .append(", other rotations: " + point.rotations() + "</title></circle>");
    text(x + TOP / 2, y - TOP / 2, Long.toString(point.tGates()));
    text(x, TOP + HEIGHT + TOP / 2, Integer.toString(point.ancillas()));
  }

  private void line(int x1, int y1, int x2, int y2) {
    svg.append("<line x1='" + x1 + "' y1='" + y1 + "' x2='" + x2 + "' y2='" + y2 + "'/>");
  }

  private void text(int x, int y, String text) {
    svg.append("<text x='" + x + "' y='" + y + "'>" + text + "</text>");
  }
}
