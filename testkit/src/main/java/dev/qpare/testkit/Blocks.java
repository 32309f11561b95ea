package dev.qpare.testkit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Reset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A one-line notation for blocks in tests. */
public final class Blocks {
  private Blocks() {}

  /**
   * Parses steps such as {@code h 0; cx 0 1; rz(pi/4) 2}. Besides the table's gates there are
   * {@code gphase(a)}, {@code measure}, {@code reset} and {@code barrier}. An angle is a sum of
   * terms such as {@code 3*pi/4}, {@code 0.25} and {@code theta/2}.
   */
  public static Block parse(int qubits, String text) {
    BlockBuilder out = new BlockBuilder(qubits);
    int line = 0;
    for (String step : text.split(";", -1)) {
      if (!step.isBlank()) {
        appendStep(out.at(++line, 1), step.trim());
      }
    }
    return out.build();
  }

  private static void appendStep(BlockBuilder out, String step) {
    String name = step.split("[( ]", -1)[0];
    int close = step.lastIndexOf(')');
    List<Angle> angles = new ArrayList<>();
    if (close >= 0) {
      for (String sum : step.substring(step.indexOf('(') + 1, close).split(",", -1)) {
        angles.add(parseAngle(sum.replace(" ", "")));
      }
    }
    int[] wires =
        Arrays.stream(step.substring(Math.max(close + 1, name.length())).split(" ", -1))
            .filter(word -> !word.isEmpty())
            .mapToInt(Integer::parseInt)
            .toArray();
    switch (name) {
      case "gphase" -> out.addGlobalPhase(angles.get(0));
      case "measure" -> out.append(new Measure("c[" + wires[0] + "]"), angles, wires);
      case "reset" -> out.append(new Reset(), angles, wires);
      case "barrier" -> out.append(new Barrier(), angles, wires);
      default -> {
        Gate gate = Gate.named(name);
        if (gate == null || gate.qubitCount() != wires.length) {
          throw new IllegalArgumentException("not a gate on its wires: " + step);
        }
        out.append(gate, angles, wires);
      }
    }
  }

  private static Angle parseAngle(String text) {
    Angle sum = Angle.ZERO;
    for (String term : text.split("(?<![0-9]e)(?=[-+])", -1)) {
      String[] fraction = term.replaceFirst("^[-+]", "").split("/", -1);
      int star = fraction[0].indexOf('*');
      String unit = fraction[0].substring(star + 1);
      long numerator = star < 0 ? 1 : Long.parseLong(fraction[0].substring(0, star));
      long denominator = fraction.length > 1 ? Long.parseLong(fraction[1]) : 1;
      Angle value =
          unit.equals("pi")
              ? Angle.PI
              : Character.isLetter(unit.charAt(0))
                  ? Angle.ofSymbol(unit)
                  : Angle.ofRadians(Double.parseDouble(unit));
      sum =
          sum.plus(
              value.times(Rational.of(term.startsWith("-") ? -numerator : numerator, denominator)));
    }
    return sum;
  }
}
