package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import dev.qpare.pass.Coupling;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a coupling map: a usual one by name, an undirected edge a line, or JSON directed pairs. */
public final class CouplingFile {
  private static final String QUBIT = "(\\d{1,5})";
  private static final Pattern EDGE = Pattern.compile(QUBIT + "[\\s,]+" + QUBIT);
  private static final Pattern NAMED = Pattern.compile("(line|ring|grid|heavy-hex):(.*)");
  // As many as a file can name.
  private static final int MOST_QUBITS = 100_000;

  private CouplingFile() {}

  public static Coupling read(String file) {
    Matcher name = NAMED.matcher(file);
    if (!name.matches() || new File(file).exists()) {
      return parse(TextFile.read(file), file);
    }
    try {
      return named(name.group(1), name.group(2));
    } catch (IllegalArgumentException e) {
      throw Failure.usage("--coupling " + file + ": " + e.getMessage());
    }
  }

  private static Coupling named(String kind, String size) {
    if (!size.matches(kind.equals("grid") ? "\\d{1,6}x\\d{1,6}" : "\\d{1,6}")) {
      throw new IllegalArgumentException("expected line:N, ring:N, grid:RxC or heavy-hex:D");
    }
    String[] sides = size.split("x", -1);
    int first = Integer.parseInt(sides[0]);
    int second = sides.length > 1 ? Integer.parseInt(sides[1]) : 1;
    long qubits = kind.equals("heavy-hex") ? (5L * first - 2) * first / 2 : (long) first * second;
    if (qubits > MOST_QUBITS) {
      throw new IllegalArgumentException("a map has at most " + MOST_QUBITS + " qubits");
    }
    return switch (kind) {
      case "line" -> Coupling.line(first);
      case "ring" -> Coupling.ring(first);
      case "grid" -> Coupling.grid(first, second);
      default -> Coupling.heavyHex(first);
    };
  }

  public static Coupling parse(String text, String file) {
    if (text.strip().startsWith("[") || text.strip().startsWith("{")) {
      JsonInput json = new JsonInput(text, file);
      Coupling map = text.strip().startsWith("{") ? sized(json) : of(pairs(json), true, file);
      json.requireEnd();
      return map;
    }
    return of(edges(text, file), false, file);
  }

  private static Coupling of(List<int[]> pairs, boolean directed, String file) {
    if (pairs.isEmpty()) {
      throw Failure.in(file, "the coupling map has no pair");
    }
    return Coupling.of(pairs, directed);
  }

  /** Reads a map that says how many qubits it has, since the last may be in no pair. */
  private static Coupling sized(JsonInput json) {
    String place = json.place();
    int qubits = -1;
    List<int[]> pairs = null;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "qubits" -> qubits = json.index(MOST_QUBITS);
        case "pairs" -> pairs = pairs(json);
        default -> throw json.error("unknown key '" + key + "'; expected qubits and pairs");
      }
    }
    if (qubits < 0 || pairs == null) {
      throw Failure.in(
          place, "expected a list of pairs, or an object with \"qubits\" and \"pairs\"");
    }
    Coupling map = Coupling.of(pairs, true);
    if (map.qubitCount() > qubits) {
      throw Failure.in(place, "the pairs need " + map.qubitCount() + " qubits, not " + qubits);
    }
    return map.qubitCount() == qubits ? map : map.withQubits(qubits);
  }

  private static List<int[]> edges(String text, String file) {
    List<int[]> pairs = new ArrayList<>();
    String[] lines = text.split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      String line = lines[i].split("#", -1)[0].strip();
      Matcher edge = EDGE.matcher(line);
      if (edge.matches()) {
        int[] pair = {Integer.parseInt(edge.group(1)), Integer.parseInt(edge.group(2))};
        pairs.add(distinct(pair, file + ":" + (i + 1)));
      } else if (!line.isEmpty()) {
        throw Failure.in(file + ":" + (i + 1), "expected two qubit numbers, such as '0 1'");
      }
    }
    return pairs;
  }

  private static List<int[]> pairs(JsonInput json) {
    List<int[]> pairs = new ArrayList<>();
    json.requireList();
    while (json.nextItem()) {
      String place = json.place();
      pairs.add(distinct(json.pair(MOST_QUBITS - 1), place));
    }
    return pairs;
  }

  private static int[] distinct(int[] pair, String place) {
    if (pair[0] == pair[1]) {
      throw Failure.in(place, "qubit " + pair[0] + " is coupled to itself");
    }
    return pair;
  }
}
