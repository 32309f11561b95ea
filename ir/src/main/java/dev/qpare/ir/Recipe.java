package dev.qpare.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The gate table's notation for small circuits: {@code name(angles) wires; ...}. A step without
 * wires takes them all, {@code gphase} is a global phase, and {@code mcp} is a phase on the state
 * in which all its wires are 1. Rows are parsed on first use, which keeps start-up short.
 */
final class Recipe {
  private static final Map<String, Recipe> PARSED = new ConcurrentHashMap<>();

  private final List<Step> steps = new ArrayList<>();

  private static final class Step {
    final String name;
    final List<Angle> angles = new ArrayList<>();
    final int[] wires;

    Step(String text) {
      String[] words = text.trim().split(" ", -1);
      int open = words[0].indexOf('(');
      name = open < 0 ? words[0] : words[0].substring(0, open);
      if (open >= 0) {
        for (String form : words[0].substring(open + 1, words[0].length() - 1).split(",", -1)) {
          angles.add(parseSum(form));
        }
      }
      wires = new int[words.length - 1];
      for (int i = 0; i < wires.length; i++) {
        wires[i] = Integer.parseInt(words[i + 1]);
      }
    }
  }

  private Recipe(String text) {
    if (!text.isEmpty()) {
      for (String step : text.split(";", -1)) {
        steps.add(new Step(step));
      }
    }
  }

  static Recipe of(String text) {
    return PARSED.computeIfAbsent(text, Recipe::new);
  }

  private static Angle parseSum(String form) {
    Angle sum = Angle.ZERO;
    for (String term : form.replace("-", "+-").split("\\+", -1)) {
      if (!term.isEmpty() && !term.equals("0")) {
        String[] fraction = term.replace("-", "").split("/", -1);
        Angle unit = fraction[0].equals("pi") ? Angle.PI : Angle.ofSymbol(fraction[0]);
        long divisor = fraction.length > 1 ? Long.parseLong(fraction[1]) : 1;
        sum = sum.plus(unit.times(Rational.of(term.startsWith("-") ? -1 : 1, divisor)));
      }
    }
    return sum;
  }

  Block instantiate(int wireCount, List<Angle> arguments) {
    BlockBuilder out = new BlockBuilder(wireCount, steps.size());
    for (Step step : steps) {
      List<Angle> angles = new ArrayList<>(step.angles.size());
      for (Angle form : step.angles) {
        angles.add(substitute(form, arguments));
      }
      int[] wires = step.wires.length == 0 ? Block.firstWires(wireCount) : step.wires;
      switch (step.name) {
        case "gphase" -> out.addGlobalPhase(angles.get(0));
        case "mcp" -> appendControlledPhase(out, angles.get(0), wires);
        default -> out.append(Objects.requireNonNull(Gate.named(step.name)), angles, wires);
      }
    }
    return out.build();
  }

  private static Angle substitute(Angle form, List<Angle> arguments) {
    Angle sum = form.isSymbolic() ? Angle.ofPi(form.piMultiple()) : form;
    for (Map.Entry<String, Rational> term : form.symbols().entrySet()) {
      Angle argument = arguments.get(term.getKey().charAt(0) - 'a');
      sum =
          sum.plus(
              term.getValue().equals(Rational.ONE) ? argument : argument.times(term.getValue()));
    }
    return sum;
  }

  /** Visits every parity of the wires in Gray code order, with 2^n - 2 CNOTs. */
  static void appendControlledPhase(BlockBuilder out, Angle angle, int[] wires) {
    Angle share = angle.times(Rational.of(1, 1L << (wires.length - 1)));
    for (int top = wires.length - 1; top >= 0; top--) {
      for (int step = 1; step <= 1 << top; step++) {
        out.phase(step % 2 == 1 ? share : share.negate(), wires[top]);
        if (top > 0) {
          int flipped = Math.min(Integer.numberOfTrailingZeros(step), top - 1);
          out.append(Gate.CX, wires[flipped], wires[top]);
        }
      }
    }
  }
}
