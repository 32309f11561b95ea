package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.SourceException;
import dev.qpare.ir.Angle;
import dev.qpare.synthesis.PhasePolynomial;
import dev.qpare.synthesis.SumOverPaths;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text that {@code synth} reads and {@code polynomial} writes; see docs/methods/synthesis.md.
 */
public final class PolynomialFile {
  public static final String ENCODER = "encoder";
  public static final String OUTPUTS = "outputs";

  // Sums of fractions take time quadratic in their common denominator, so that is bounded.
  private static final int EXACT_BITS = 1000;

  /** A matrix as written, and where. */
  public record Rows(String text, String place) {}

  /** The matrices by keyword, which flags may replace. */
  public final Map<String, Rows> matrices = new HashMap<>();

  private final String name;
  private @Nullable PhasePolynomial polynomial;
  private BigInteger commonDenominator = BigInteger.ONE;

  /** Reads terms or, for a diagonal, 2^n phases. */
  public PolynomialFile(String name, String text, boolean diagonal) {
    this.name = name;
    List<Angle> phases = new ArrayList<>();
    Pattern words = Pattern.compile("\\s*+(\\S++)\\s*+(.*)");
    int number = 0;
    for (String line : text.lines().toList()) {
      String place = name + ":" + ++number + ":";
      Matcher found = words.matcher(line.split("#", 2)[0].stripTrailing());
      if (!found.matches()) {
        continue;
      }
      String first = found.group(1);
      String atFirst = place + (found.start(1) + 1);
      String atSecond = place + (found.start(2) + 1);
      if (first.equals(ENCODER) || first.equals(OUTPUTS)) {
        if (matrices.put(first, new Rows(found.group(2), atSecond)) != null) {
          throw Failure.in(atFirst, "'" + first + "' is given twice");
        }
      } else if (diagonal) {
        phases.add(summable(angle(found.group(), atFirst)));
      } else {
        BitSet parity = parity(first, atFirst);
        polynomial().add(parity, summable(angle(found.group(2), atSecond)));
      }
    }
    if (diagonal) {
      if (phases.size() < 2 || Integer.bitCount(phases.size()) != 1) {
        throw Failure.in(name, "a diagonal has 2^n phases, not " + phases.size());
      }
      polynomial = PhasePolynomial.ofDiagonal(phases);
    }
  }

  public static String write(SumOverPaths sum) {
    int width = sum.polynomial().bitCount();
    StringBuilder text = new StringBuilder();
    sum.polynomial()
        .terms()
        .forEach(
            (parity, angle) -> text.append(digits(parity, width) + " " + angle.reduced() + "\n"));
    StringJoiner rows = new StringJoiner(",", OUTPUTS + " ", "\n");
    for (int qubit = 0; qubit < width; qubit++) {
      rows.add((sum.negated().get(qubit) ? "~" : "") + digits(sum.outputs().get(qubit), width));
    }
    return text.append(rows).toString();
  }

  private static String digits(BitSet parity, int width) {
    char[] digits = new char[width];
    for (int bit = 0; bit < width; bit++) {
      digits[bit] = parity.get(bit) ? '1' : '0';
    }
    return new String(digits);
  }

  public PhasePolynomial polynomial() {
    if (polynomial == null) {
      throw Failure.in(name, "there is no term and no matrix");
    }
    return polynomial;
  }

  /** Reads a matrix. If a set is given, rows may start with {@code ~}, and then join it. */
  public List<BitSet> read(Rows rows, @Nullable BitSet negated) {
    List<BitSet> matrix = new ArrayList<>();
    for (String row : rows.text().strip().split("\\s*,\\s*|\\s+", -1)) {
      if (negated != null && row.startsWith("~")) {
        negated.set(matrix.size());
        matrix.add(parity(row.substring(1), rows.place()));
      } else {
        matrix.add(parity(row, rows.place()));
      }
    }
    return matrix;
  }

  /** The first parity sets the number of bits. */
  private BitSet parity(String digits, String place) {
    if (polynomial == null) {
      polynomial = new PhasePolynomial(digits.length());
    }
    int width = polynomial.bitCount();
    if (digits.length() != width || !digits.matches("[01]+")) {
      throw Failure.in(place, "expected a parity of " + width + " digits, each 0 or 1");
    }
    BitSet parity = new BitSet();
    for (int bit = 0; bit < width; bit++) {
      parity.set(bit, digits.charAt(bit) == '1');
    }
    return parity;
  }

  /** Returns the angle, as a double if it would make the common denominator too long. */
  private Angle summable(Angle angle) {
    BigInteger denominator = angle.piMultiple().denominator();
    BigInteger common =
        commonDenominator.divide(commonDenominator.gcd(denominator)).multiply(denominator);
    if (common.bitLength() > EXACT_BITS) {
      return Angle.ofRadians(angle.reduced().radians());
    }
    commonDenominator = common;
    return angle;
  }

  private static Angle angle(String text, String place) {
    if (text.isEmpty() || text.contains(";") || text.contains("//")) {
      throw Failure.in(place, "expected an angle, such as pi/4");
    }
    try {
      return new CircuitReader()
          .read("OPENQASM 2.0; qreg q[1]; rz(" + text + ") q[0];")
          .body()
          .angles(0)
          .get(0);
    } catch (SourceException bad) {
      throw Failure.in(place, "bad angle: " + bad.diagnostic().message());
    }
  }
}
