package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import dev.qpare.synthesis.PauliSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A Hamiltonian in OpenFermion's text or in JSON; see docs/guides/hamiltonians.md. */
public final class PauliSumFile {
  // The solvers that write Hamiltonians leave imaginary parts of this size.
  private static final double ROUNDING = 1e-12;
  private static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+";
  private static final Pattern REAL = Pattern.compile("[+-]?" + NUMBER);
  private static final Pattern COMPLEX =
      Pattern.compile("(?:([+-]?" + NUMBER + ")(?=[+-]))?([+-]?" + NUMBER + ")j");
  private static final Pattern FACTOR = Pattern.compile("([IXYZ])(\\d{1,9})");
  private static final Pattern WORD = Pattern.compile("\\S++");
  private static final Pattern BRACKET = Pattern.compile("^[^#\\[{\\n]*+[\\[{]", Pattern.MULTILINE);
  private static final Pattern JSON = Pattern.compile("\\s*+(\\{|\\[\\s*+\\[)");

  @SuppressWarnings("ArrayRecordComponent")
  private record Term(double coefficient, String letters, int[] qubits, String place) {}

  private final List<Term> terms = new ArrayList<>();
  private final String name;
  private final int mostQubits;
  private int width = -1;

  private PauliSumFile(String name, int mostQubits) {
    this.name = name;
    this.mostQubits = mostQubits;
  }

  /** Returns whether a text is meant as one: a phase polynomial has no bracket. */
  public static boolean looksLikeOne(String text) {
    return BRACKET.matcher(text).find();
  }

  public static PauliSum read(String name, String text, int mostQubits) {
    PauliSumFile file = new PauliSumFile(name, mostQubits);
    if (JSON.matcher(text).lookingAt()) {
      file.json(new JsonInput(text, name));
    } else {
      int number = 0;
      for (String line : text.lines().toList()) {
        file.line(line.split("#", 2)[0], name + ":" + ++number + ":");
      }
    }
    return file.sum();
  }

  private PauliSum sum() {
    if (terms.isEmpty()) {
      throw Failure.in(name, "there is no term");
    }
    int used =
        terms.stream().flatMapToInt(term -> Arrays.stream(term.qubits())).max().orElse(0) + 1;
    PauliSum sum = new PauliSum(width > 0 ? width : used);
    for (Term term : terms) {
      try {
        sum.add(term.coefficient(), term.letters(), term.qubits());
      } catch (IllegalArgumentException bad) {
        throw Failure.in(term.place(), String.valueOf(bad.getMessage()));
      }
    }
    return sum;
  }

  /** Reads terms such as {@code (0.5+0j) [X0 Z3] +}. */
  private void line(String line, String place) {
    for (int from = 0; !line.strip().equals("QubitOperator:"); ) {
      while (from < line.length() && Character.isWhitespace(line.charAt(from))) {
        from++;
      }
      int open = line.indexOf('[', from);
      int close = line.indexOf(']', Math.max(from, open));
      if (from == line.length()
          || (open < 0 && !terms.isEmpty() && line.substring(from).strip().equals("+"))) {
        return;
      } else if (open < 0 || close < 0) {
        throw Failure.in(place + (from + 1), "expected a term, such as 0.5 [X0 Z3]");
      }
      StringBuilder letters = new StringBuilder();
      IntStream.Builder qubits = IntStream.builder();
      for (Matcher word = WORD.matcher(line).region(open + 1, close); word.find(); ) {
        Matcher factor = FACTOR.matcher(word.group());
        if (!factor.matches()) {
          throw Failure.in(place + (word.start() + 1), "expected X, Y or Z and a qubit's number");
        }
        letters.append(factor.group(1));
        qubits.add(within(Integer.parseInt(factor.group(2)) + 1, place + (word.start() + 1)) - 1);
      }
      double coefficient = coefficient(line.substring(from, open), place + (from + 1));
      terms.add(
          new Term(coefficient, letters.toString(), qubits.build().toArray(), place + (open + 1)));
      from = close + 1;
    }
  }

  private int within(int qubits, String place) {
    if (qubits > mostQubits) {
      throw Failure.in(place, "more than " + mostQubits + " qubits; --max-qubits raises the limit");
    }
    return qubits;
  }

  /** Reads a number as Python writes it, after the sign that joins it to the sum. */
  private static double coefficient(String written, String place) {
    String text = written.strip();
    double sign = 1;
    for (int signs = 0; signs < 2 && text.matches("[+-]($|[\\s(+-].*)"); signs++) {
      sign *= text.startsWith("-") ? -1 : 1;
      text = text.substring(1).strip();
    }
    text = text.startsWith("(") && text.endsWith(")") ? text.substring(1, text.length() - 1) : text;
    Matcher complex = COMPLEX.matcher(text);
    if (complex.matches()) {
      double real = complex.group(1) == null ? 0 : Double.parseDouble(complex.group(1));
      return sign * real(real, Double.parseDouble(complex.group(2)), place);
    } else if (!text.isEmpty() && !REAL.matcher(text).matches()) {
      throw Failure.in(place, "expected a coefficient, such as 0.5 or (0.5+0j)");
    }
    return sign * (text.isEmpty() ? 1 : Double.parseDouble(text));
  }

  private static double real(double real, double imaginary, String place) {
    if (!(Math.abs(imaginary) <= ROUNDING * Math.max(1, Math.abs(real)))) {
      throw Failure.in(place, "a Hamiltonian's coefficients must be real");
    }
    return real;
  }

  private void json(JsonInput json) {
    if (json.isList()) {
      pairs(json);
    } else {
      members(json);
    }
    json.requireEnd();
  }

  private void members(JsonInput json) {
    List<Term> paulis = new ArrayList<>();
    List<Double> coefficients = new ArrayList<>();
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "num_qubits" -> requireWidth(json.index(mostQubits), json);
        case "terms" -> pairs(json);
        case "paulis", "coeffs" -> {
          json.requireList();
          while (json.nextItem()) {
            if (key.equals("paulis")) {
              paulis.add(label(json.text(), json));
            } else {
              coefficients.add(coefficient(json));
            }
          }
        }
        default -> {
          if (key.matches("[IXYZ]+")) {
            add(label(key, json), coefficient(json));
          } else if (key.equals("num_terms")) {
            json.index(Integer.MAX_VALUE);
          } else {
            throw json.error(
                "expected a Pauli such as \"XIZ\", or paulis, coeffs, terms or num_qubits");
          }
        }
      }
    }
    if (paulis.size() != coefficients.size()) {
      throw json.error(
          "there are " + paulis.size() + " paulis and " + coefficients.size() + " coeffs");
    }
    IntStream.range(0, paulis.size()).forEach(i -> add(paulis.get(i), coefficients.get(i)));
  }

  private void pairs(JsonInput json) {
    json.requireList();
    while (json.nextItem()) {
      json.requireList();
      json.nextItem();
      Term pauli = label(json.text(), json);
      json.nextItem();
      add(pauli, coefficient(json));
      if (json.nextItem()) {
        throw json.error("expected just a Pauli and its coefficient");
      }
    }
  }

  private void add(Term pauli, double coefficient) {
    terms.add(new Term(coefficient, pauli.letters(), pauli.qubits(), pauli.place()));
  }

  /** Qubit 0 is the last letter, as in Qiskit. */
  private Term label(String label, JsonInput json) {
    if (label.isEmpty() || !label.chars().allMatch(letter -> "IXYZ".indexOf(letter) >= 0)) {
      throw json.error("a Pauli has only the letters I, X, Y and Z");
    }
    requireWidth(within(label.length(), json.place()), json);
    String letters = new StringBuilder(label).reverse().toString();
    int[] qubits =
        IntStream.range(0, width).filter(qubit -> letters.charAt(qubit) != 'I').toArray();
    return new Term(1, letters.replace("I", ""), qubits, json.place());
  }

  private void requireWidth(int qubits, JsonInput json) {
    if (width >= 0 && qubits != width) {
      throw json.error("expected " + width + " qubits, not " + qubits);
    }
    width = qubits;
  }

  /** Reads a number, or its real and imaginary parts. */
  private static double coefficient(JsonInput json) {
    if (!json.isList()) {
      return json.number();
    }
    String place = json.place();
    double[] parts = new double[2];
    for (int i = 0; i < parts.length; i++) {
      json.nextItem();
      parts[i] = json.number();
    }
    if (json.nextItem()) {
      throw json.error("expected just a real and an imaginary part");
    }
    return real(parts[0], parts[1], place);
  }
}
