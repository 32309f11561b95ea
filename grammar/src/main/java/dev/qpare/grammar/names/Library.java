package dev.qpare.grammar.names;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.Habit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The gates that a file may use without defining them. */
public enum Library {
  /** The original include of OpenQASM 2. */
  QELIB1("qelib1.inc", Library.COMMON + "cu1 cu3"),
  /** The include of OpenQASM 3. */
  STDGATES("stdgates.inc", "p " + Library.COMMON + "sx cp crx cry swap cswap cu CX phase cphase"),
  /** Quantinuum's include, as pytket has it. */
  HQSLIB1("hqslib1.inc", Library.QUANTINUUM),
  /** The same, with statements for scheduling. */
  HQSLIB1_DEV("hqslib1_dev.inc", Library.QUANTINUUM),
  /** Braket's built-in gates. */
  BRAKET(
      "",
      "i x y z h s si t ti v vi phaseshift rx ry rz prx U cnot cy cz cv cphaseshift cphaseshift00"
          + " cphaseshift01 cphaseshift10 swap iswap pswap xy ecr xx yy zz ccnot cswap gpi gpi2 ms");

  private static final String COMMON =
      "u3 u2 u1 cx id x y z h s sdg t tdg rx ry rz cz cy ch ccx crz ";
  private static final String QUANTINUUM =
      COMMON
          + "U1q ZZ RZZ Rz Rxxyyzz cu1 cu3 csx cs csdg cu u p sx sxdg swap cswap crx cry cp rxx rzz"
          + " rccx rc3x c3x c3sqrtx c4x";

  private final String file;
  private final String names;

  Library(String file, String names) {
    this.file = file;
    this.names = names;
  }

  /** Returns the library that an include names, if any. */
  public static @Nullable Library included(String file) {
    for (Library library : values()) {
      if (!file.isEmpty() && library.file.equals(file)) {
        return library;
      }
    }
    return null;
  }

  /** Returns the library to write a circuit with. */
  public static Library of(Circuit circuit) {
    if (circuit.format() == Format.QASM3) {
      return Habit.BRAKET.isIn(circuit) ? BRAKET : STDGATES;
    }
    return Habit.HQSLIB1_DEV.isIn(circuit)
        ? HQSLIB1_DEV
        : Habit.HQSLIB1.isIn(circuit) ? HQSLIB1 : QELIB1;
  }

  /** Returns the name of the include, which is empty if none is needed. */
  public String file() {
    return file;
  }

  /** Returns the names of the gates. */
  public List<String> names() {
    return List.of(names.split(" "));
  }

  /** Returns what the library calls a gate, preferring its native name, or null if it lacks it. */
  public @Nullable String nameOf(Gate gate) {
    for (String name : names()) {
      if (Gate.named(name) == gate) {
        return name;
      }
    }
    return null;
  }
}
