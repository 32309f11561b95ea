package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import dev.qpare.pass.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a device's error rates and times from JSON. */
public final class CalibrationFile {
  private static final int VERSION = 1;
  private static final int LAST_QUBIT = 999_999;
  private static final List<String> QUBIT_KEYS =
      List.of("t1", "t2", "error", "duration", "readout_error", "readout_duration");
  private static final List<String> PAIR_KEYS = List.of("error", "duration");

  private final JsonInput json;
  private final Map<Integer, Calibration.Qubit> qubits = new HashMap<>();
  private final List<Calibration.Pair> pairs = new ArrayList<>();

  private CalibrationFile(JsonInput json) {
    this.json = json;
  }

  public static Calibration read(String file) {
    return new CalibrationFile(new JsonInput(TextFile.read(file), file)).whole();
  }

  private Calibration whole() {
    json.requireObject();
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "version" -> {
          if (json.number() != VERSION) {
            throw json.error("this qpare reads calibration files of version " + VERSION);
          }
        }
        case "qubits" -> entries(this::qubit);
        case "pairs" -> entries(this::pair);
        default -> throw json.error("unknown key '" + key + "'; expected version, qubits or pairs");
      }
    }
    json.requireEnd();
    return Calibration.of(qubits, pairs);
  }

  private void entries(Runnable entry) {
    json.requireList();
    while (json.nextItem()) {
      json.requireObject();
      String place = json.place();
      try {
        entry.run();
      } catch (IllegalArgumentException e) {
        throw Failure.in(place, String.valueOf(e.getMessage()));
      }
    }
  }

  private void qubit() {
    int index = -1;
    double[] values = unknown(QUBIT_KEYS);
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      if (key.equals("qubit")) {
        index = json.index(LAST_QUBIT);
      } else {
        values[placeAmong(QUBIT_KEYS, key)] = json.number();
      }
    }
    if (index < 0 || qubits.containsKey(index)) {
      throw new IllegalArgumentException(
          index < 0 ? "this entry lacks \"qubit\"" : "qubit " + index + " is given twice");
    }
    qubits.put(
        index,
        new Calibration.Qubit(values[0], values[1], values[2], values[3], values[4], values[5]));
  }

  private void pair() {
    int[] ends = null;
    double[] values = unknown(PAIR_KEYS);
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      if (key.equals("qubits")) {
        ends = json.pair(LAST_QUBIT);
      } else {
        values[placeAmong(PAIR_KEYS, key)] = json.number();
      }
    }
    if (ends == null) {
      throw new IllegalArgumentException("this entry lacks \"qubits\"");
    }
    pairs.add(new Calibration.Pair(ends[0], ends[1], values[0], values[1]));
  }

  private int placeAmong(List<String> keys, String key) {
    if (!keys.contains(key)) {
      throw json.error("unknown key '" + key + "'; the figures are " + String.join(", ", keys));
    }
    return keys.indexOf(key);
  }

  private static double[] unknown(List<String> keys) {
    double[] values = new double[keys.size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
