package dev.qpare.synthesis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Format;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Register;
import dev.qpare.ir.evaluation.LocalNames;
import dev.qpare.ir.internal.PauliTerm;
import dev.qpare.ir.internal.Sweeps;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A Trotter-Suzuki approximation of exp(-i time H).
 *
 * @param time the time, which may hold symbols
 * @param steps the number of equal steps
 * @param order 1 for the terms in a row, or an even number for Suzuki's symmetric formula
 */
public record ProductFormula(Angle time, int steps, int order) {
  private static final int HIGHEST_ORDER = 10;

  /** Refuses steps and orders that no formula has. */
  public ProductFormula {
    if (steps < 1) {
      throw new IllegalArgumentException("a formula needs at least one step");
    } else if (order != 1 && (order < 2 || order % 2 == 1 || order > HIGHEST_ORDER)) {
      throw new IllegalArgumentException("a formula's order is 1, 2, 4, 6, 8 or 10");
    }
  }

  /** Returns how often it applies each term. */
  public long sweeps() {
    return (long) steps * shares(order).size() * (order == 1 ? 1 : 2);
  }

  /**
   * Returns the formula as one operation, for an optimiser of any level to write in gates. Under
   * {@code Settings.reorder()} that chooses the order of the terms. Each symbol of the time is an
   * input of the circuit, which then is in OpenQASM 3.
   */
  public Circuit circuit(PauliSum sum) {
    Map<Double, List<Sweeps.Sweep>> stages = new HashMap<>();
    List<Sweeps.Sweep> sweeps = new ArrayList<>();
    List<Double> shares = shares(order);
    for (int step = 0; step < steps; step++) {
      for (double share : shares) {
        sweeps.addAll(stages.computeIfAbsent(share, added -> stage(sum, added / steps)));
      }
    }
    int width = sum.qubitCount();
    Block body =
        new BlockBuilder(width)
            .append(Sweeps.call(width, sweeps), List.of(), IntStream.range(0, width).toArray())
            .build();
    Set<String> symbols = time.symbols().keySet();
    Register qubits = Register.of(LocalNames.free("q", symbols::contains), width);
    return Circuit.of(
            symbols.isEmpty() ? Format.QASM2 : Format.QASM3, List.of(qubits), List.of(), body)
        .withDeclarations(
            symbols.stream()
                .map(name -> new Declaration("input", name, "input float[64] " + name + ";"))
                .toList());
  }

  /** Returns the shares of a step that its stages of order 1 or 2 take. */
  private static List<Double> shares(int order) {
    if (order <= 2) {
      return List.of(1.0);
    }
    double outer = 1 / (4 - StrictMath.pow(4, 1.0 / (order - 1)));
    List<Double> shares = new ArrayList<>();
    for (double part : new double[] {outer, outer, 1 - 4 * outer, outer, outer}) {
      shares(order - 2).forEach(share -> shares.add(part * share));
    }
    return shares;
  }

  private List<Sweeps.Sweep> stage(PauliSum sum, double share) {
    List<PauliTerm> terms = new ArrayList<>();
    for (PauliSum.Term term : sum.terms()) {
      terms.add(
          new PauliTerm(
              term.letters(),
              term.qubits(),
              scaled((order == 1 ? 2 : 1) * share * term.coefficient())));
    }
    Sweeps.Sweep forth = new Sweeps.Sweep(terms, false);
    return order == 1 ? List.of(forth) : List.of(forth, new Sweeps.Sweep(terms, true));
  }

  private Angle scaled(double factor) {
    double radians = factor * time.constantPart().radians();
    if (!Double.isFinite(radians)) {
      throw new IllegalArgumentException("a coefficient times the time is too large for a number");
    }
    Angle constant = Angle.ofRadians(radians).snapped(4 * Math.ulp(radians));
    return time.isSymbolic()
        ? time.minus(time.constantPart())
            .times(Rational.of(BigDecimal.valueOf(factor)))
            .plus(constant)
        : constant;
  }
}
