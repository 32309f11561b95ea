package dev.qpare.grammar.qir.syntax;

import dev.qpare.ir.Gate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that QIR's producers and runtimes have for gates, measurements and output. */
public final class Qis {
  public static final String QUANTUM = "__quantum__qis__";
  public static final String RUNTIME = "__quantum__rt__";
  public static final String INITIALIZE = RUNTIME + "initialize";
  public static final String WRITE_RESULT = RUNTIME + "write_result";
  public static final String RESET = body("reset");
  public static final String MEASURE_AND_RESET = body("mresetz");
  public static final String ZZ_MAX = body("zzmax");
  public static final String THREE_AXES = body("rxxyyzz");
  public static final List<String> MEASURE = List.of(body("mz"), body("m"));
  public static final List<String> READ_RESULT =
      List.of(RUNTIME + "read_result", body("read_result"));

  public static final List<String> ENTRY_POINT = List.of("entry_point", "EntryPoint");
  public static final List<String> PROFILE = List.of("qir_profiles", "qir_profile");
  public static final List<String> QUBIT_COUNT =
      List.of("required_num_qubits", "num_required_qubits", "requiredQubits");
  public static final List<String> RESULT_COUNT =
      List.of("required_num_results", "num_required_results", "requiredResults");

  /** The gates that pyqir builds, and that the QDK, Quantinuum and qir-runner all take. */
  public static final Set<Gate> EVERYWHERE =
      Set.of(
          Gate.H, Gate.X, Gate.Y, Gate.Z, Gate.S, Gate.SDG, Gate.T, Gate.TDG, Gate.RX, Gate.RY,
          Gate.RZ, Gate.CX, Gate.CZ);

  private static final Map<Gate, List<String>> NAMES = new EnumMap<>(Gate.class);
  private static final Map<String, Gate> GATES = new HashMap<>();

  static {
    List<Gate> others =
        List.of(Gate.SX, Gate.CY, Gate.SWAP, Gate.RXX, Gate.RYY, Gate.RZZ, Gate.CCX);
    Stream.concat(EVERYWHERE.stream(), others.stream())
        .forEach(gate -> NAMES.put(gate, List.of(body(gate.qasmName()))));
    NAMES.put(Gate.SDG, List.of(QUANTUM + "s__adj"));
    NAMES.put(Gate.TDG, List.of(QUANTUM + "t__adj"));
    NAMES.put(Gate.CX, List.of(body("cnot"), body("cx")));
    NAMES.put(Gate.R, List.of(body("rxy"), body("phasedx"), body("u1q")));
    NAMES.forEach((gate, names) -> names.forEach(name -> GATES.put(name, gate)));
  }

  private Qis() {}

  public static String body(String name) {
    return QUANTUM + name + "__body";
  }

  public static @Nullable Gate gate(String function) {
    return GATES.get(function);
  }

  /** Returns the functions that are a gate, the usual one first. Angles come before qubits. */
  public static List<String> names(Gate gate) {
    return NAMES.getOrDefault(gate, List.of());
  }

  /** Returns the barrier on so many qubits, or with none, on all. */
  public static String barrier(int qubits) {
    return body(qubits == 0 ? "barrier" : "barrier" + qubits);
  }

  /** Returns whether a function does nothing but add to the program's output. */
  public static boolean records(String function) {
    return function.startsWith(RUNTIME) && function.endsWith("_record_output");
  }
}
