package dev.qpare.grammar.qasm;

import dev.qpare.grammar.names.AncillaComment;
import dev.qpare.grammar.names.Calibrations;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.grammar.reading.Remark;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Format;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Position;
import dev.qpare.ir.Register;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Variable;
import dev.qpare.ir.internal.Snapping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The circuit read so far, and the names that it has declared. */
final class Program {

  /** A register of qubits from wire {@code first} on, or of bits if that is negative. */
  record Span(Register register, int first) {}

  final boolean version3;
  final ReadOptions options;
  final Map<String, Span> registers = new HashMap<>();
  final Set<String> gateNames = new HashSet<>();
  final List<Declaration> declarations = new ArrayList<>();
  final List<Register> qubits = new ArrayList<>();
  final BlockBuilder body = new BlockBuilder(0);
  final Set<String> globalNames = new HashSet<>();
  final Map<String, Routine> routines = new HashMap<>();
  final Map<String, Subroutine> subroutines = new HashMap<>();
  final Calibrations calibrations = new Calibrations();
  final Deque<String> includes = new ArrayDeque<>();
  final Set<Remark> warnings = new LinkedHashSet<>();
  final Habits habits = new Habits();
  Source source;
  boolean verbatimBox;

  /** In the IR's text, the wires of the operation whose statement is being read. */
  int @Nullable [] marks;

  /** Whether a condition may name bits that nothing declares, as one built in code may. */
  boolean undeclaredBits;

  // What a first reading has learnt from later statements, or assumed of them.
  private final Set<String> takenAsFixed = new HashSet<>();
  private final Set<String> varying = new HashSet<>();
  private final Set<String> laterGlobals = new HashSet<>();
  private final Set<String> laterQubits = new HashSet<>();
  private final Set<String> locals = new HashSet<>();
  private final Set<String> qubitParameters = new HashSet<>();
  private final Map<String, String> wanted = new HashMap<>();
  private boolean calibratedLate;

  private int width;
  private int claimedWidth = Integer.MAX_VALUE;
  private @Nullable Statements statements;
  private final List<Register> bits = new ArrayList<>();
  private long operations;
  private double snappedInAll;

  Program(Source source, boolean version3, ReadOptions options) {
    this.source = source;
    this.version3 = version3;
    this.options = options;
  }

  Refusal error(int at, String message) {
    return new Refusal(source.remark(at, message));
  }

  void declare(int at, Register register, boolean quantum) {
    if (quantum && isPhysical()) {
      throw error(at, "physical and declared qubits cannot be mixed");
    }
    if (isGlobal(register.name())) {
      throw error(at, "'" + register.name() + "' is already declared");
    }
    checkWidth(at, (long) register.size() + (quantum ? width : 0));
    registers.put(register.name(), new Span(register, quantum ? width : -1));
    (quantum ? qubits : bits).add(register);
    if (quantum) {
      widen(width + register.size());
    }
  }

  private void widen(int newWidth) {
    width = newWidth;
    if (width > body.wireCount()) {
      body.addWires(width - body.wireCount());
    }
  }

  /** Returns whether a register, a variable, an alias or a routine has this name at the top. */
  boolean isGlobal(String name) {
    return registers.containsKey(name) || globalNames.contains(name);
  }

  /** Returns whether the file may have given a gate's name a meaning of its own. */
  boolean mayRedefine(String name) {
    return gateNames.contains(name) || routines.containsKey(name) || calibrations.names(name);
  }

  /** Notes a {@code defcal}, which holds for the statements before it too. */
  void calibrate(String text) {
    calibratedLate |= calibrations.add(text) && (operations > 0 || !gateNames.isEmpty());
  }

  boolean isPhysical() {
    return !qubits.isEmpty() && qubits.get(0).name().equals("$");
  }

  int physical(int at, String name) {
    if (!qubits.isEmpty() && !isPhysical()) {
      throw error(at, "physical and declared qubits cannot be mixed");
    }
    int wire = name.length() > 10 ? Integer.MAX_VALUE : Integer.parseInt(name.substring(1));
    checkWidth(at, wire + 1L);
    widen(Math.max(width, wire + 1));
    qubits.clear();
    qubits.add(Register.of("$", width));
    return wire;
  }

  Statements statements() {
    if (statements == null) {
      statements = new Statements(this);
    }
    return statements;
  }

  void warn(int at, String message) {
    warnings.add(source.remark(at, message));
  }

  /** Returns the multiple of pi/4 that an angle is near, while the total for snapping lasts. */
  Angle snap(int at, Angle angle, int uses) {
    double tolerance = options.tolerance();
    Angle snapped = angle.snapped(tolerance);
    if (snapped.remainder() == angle.remainder()
        || Snapping.exactWhereRounded(angle).remainder() == 0) {
      return snapped;
    }
    double moved = uses * Math.abs(angle.minus(snapped).radians());
    if (snappedInAll + moved <= Snapping.TOTAL * tolerance) {
      snappedInAll += moved;
      return snapped;
    }
    if (Double.isFinite(snappedInAll) && tolerance > Angle.DEFAULT_TOLERANCE) {
      warn(
          at,
          "angles stay as written from here on: those before have moved by "
              + Snapping.TOTAL
              + " times the tolerance in all");
    }
    snappedInAll = Double.POSITIVE_INFINITY;
    return angle;
  }

  /** Returns the number of wires, for a statement that blocks them all. */
  int claimEveryWire() {
    claimedWidth = Math.min(claimedWidth, body.wireCount());
    return body.wireCount();
  }

  /** Notes that a variable is assigned to, so that its value cannot stand for it. */
  void varies(Variable variable) {
    varying.add(stem(variable.name()));
  }

  /** Returns whether nothing assigns to a variable of this name, as far as is known. */
  boolean isFixed(String name) {
    boolean fixed = !varying.contains(stem(name));
    if (fixed) {
      takenAsFixed.add(stem(name));
    }
    return fixed;
  }

  /** A second reading may give a local another suffix than the first. */
  private String stem(String name) {
    String shorter = wanted.get(name);
    return shorter == null ? name : stem(shorter);
  }

  /** Returns whether a local would hide a global. A qubit parameter may hide a qubit register. */
  boolean wouldHide(String name, boolean qubits) {
    Span register = registers.get(name);
    return (register != null && register.first() >= 0)
        ? !qubits
        : isGlobal(name)
            || gateNames.contains(name)
            || laterGlobals.contains(name)
            || (!qubits && laterQubits.contains(name))
            || name.equals("pi")
            || name.equals("π");
  }

  void noteLocal(String written, String name, boolean qubits) {
    (qubits ? qubitParameters : locals).add(name);
    if (!name.equals(written)) {
      wanted.put(name, written);
    }
  }

  /**
   * Returns a fresh start that knows better, if later statements showed an earlier one was misread.
   */
  @Nullable Program secondReading() {
    if (claimedWidth >= width
        && Collections.disjoint(takenAsFixed, varying)
        && locals.stream().noneMatch(name -> wouldHide(name, false))
        && qubitParameters.stream().noneMatch(name -> wouldHide(name, true))
        && !calibratedLate) {
      return null;
    }
    Program again = new Program(source, version3, options);
    again.varying.addAll(varying);
    again.laterGlobals.addAll(globalNames);
    again.laterGlobals.addAll(gateNames);
    bits.forEach(register -> again.laterGlobals.add(register.name()));
    qubits.forEach(register -> again.laterQubits.add(register.name()));
    again.calibrations.addAll(calibrations);
    again.body.addWires(width);
    return again;
  }

  void checkWidth(int at, long width) {
    if (width > options.limits().qubits()) {
      throw error(at, "more than the limit of " + options.limits().qubits() + " qubits or bits");
    }
  }

  /** Counts operations against the limit, before they are made. */
  void count(int at, long more) {
    if (more > options.limits().gates() - operations) {
      throw error(at, "this expands past the limit of " + options.limits().gates() + " gates");
    }
    operations += more;
  }

  Position position(int at) {
    return new Position(source.line(at), source.column(at));
  }

  BlockBuilder bodyAt(int at) {
    return body.at(source.line(at), source.column(at));
  }

  Circuit circuit() {
    if (qubits.isEmpty() && body.size() == 0) {
      warn(0, "the input holds no circuit");
    }
    Layout layout = LayoutComments.read(source);
    if (layout != null && isPhysical() && layout.size() > width) {
      // No declaration says how many physical qubits there are.
      physical(0, "$" + (layout.size() - 1));
    }
    Block block = body.build();
    declarations.addAll(habits.of(this, block));
    Circuit circuit =
        Circuit.of(version3 ? Format.QASM3 : Format.QASM2, qubits, bits, block)
            .withLayout(layout != null && layout.size() == width ? layout : null)
            .withDeclarations(declarations);
    return AncillaComment.read(source.text(), "//", circuit);
  }
}
