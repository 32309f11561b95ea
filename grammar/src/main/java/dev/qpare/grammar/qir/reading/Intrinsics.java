package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.reading.Code.Node;
import dev.qpare.grammar.qir.reading.Code.Plain;
import dev.qpare.grammar.qir.reading.Datum.Address;
import dev.qpare.grammar.qir.reading.Datum.Unknown;
import dev.qpare.grammar.qir.syntax.LlvmModule;
import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.grammar.qir.syntax.LlvmType.Kind;
import dev.qpare.grammar.qir.syntax.Operand;
import dev.qpare.grammar.qir.syntax.Procedure;
import dev.qpare.grammar.qir.syntax.Procedure.Parameter;
import dev.qpare.grammar.qir.syntax.Qis;
import dev.qpare.ir.Angle;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.internal.Snapping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each call of a function that the module only declares its meaning. */
final class Intrinsics {
  private static final int FINEST_PART = 1 << 16;
  private static final String PYTKET_MEASURE = "mz_to_creg_bit";
  private static final Set<String> PYTKET_CLASSICAL =
      Set.of("create_creg", "get_creg_bit", "set_creg_bit", "get_int_from_creg", "set_creg_to_int");

  final Numbers qubits;
  final Numbers results;
  boolean initializes;

  private final LlvmModule module;
  private final Paths paths;
  private final double tolerance;
  private final Map<String, String> shapes = new HashMap<>();
  private double snapped;

  /** The qubits or the results: as many as the entry point asks for, or else as it uses. */
  final class Numbers {
    private final String noun;
    private final int most;
    private final String bound;
    int count;

    Numbers(String noun, List<String> keys) {
      this.noun = noun;
      String given = module.attribute(module.entryPoint(), keys);
      int limit = paths.limits.qubits();
      if (given != null && !given.matches("\\d+")) {
        throw new CircuitException("\"" + keys.get(0) + "\" must be a number");
      } else if (given != null && (given.length() > 10 || Long.parseLong(given) > limit)) {
        throw new CircuitException("past the limit of " + limit + " " + noun + "s");
      }
      count = given == null ? 0 : Integer.parseInt(given);
      most = given == null ? limit : count;
      bound =
          given == null
              ? "the limit of " + limit
              : "the " + count + " that the entry point requires";
    }

    int of(Datum pointer) {
      if (pointer == Unknown.VARYING) {
        throw new NotConstant("a " + noun + " that is chosen at run time is not supported");
      } else if (!(pointer instanceof Address address)) {
        throw new CircuitException(
            "a " + noun + " must be a constant; dynamic allocation is not supported");
      } else if (address.number() < 0 || address.number() >= most) {
        throw new CircuitException(noun + " " + address.number() + " is past " + bound);
      } else {
        count = Math.max(count, (int) address.number() + 1);
        return (int) address.number();
      }
    }
  }

  Intrinsics(LlvmModule module, Paths paths, double tolerance) {
    this.module = module;
    this.paths = paths;
    this.tolerance = tolerance;
    qubits = new Numbers("qubit", Qis.QUBIT_COUNT);
    results = new Numbers("result", Qis.RESULT_COUNT);
  }

  /** Returns whether a function only informs a debugger or an optimiser. */
  static boolean isHint(String name) {
    return name.startsWith("llvm.dbg.")
        || name.startsWith("llvm.lifetime.")
        || name.equals("llvm.assume");
  }

  /** Returns the number of the result that a variable stands for, or -1. */
  static int resultIn(Variable variable) {
    return variable.type().is(Type.Kind.BIT) ? Integer.parseInt(variable.name().substring(1)) : -1;
  }

  private Variable result(Datum pointer) {
    return Variable.of("#" + results.of(pointer), Type.of(Type.Kind.BIT));
  }

  /** Returns a letter for a function's value and for each parameter. */
  private static String shapeOf(Procedure function) {
    return Stream.concat(
            Stream.of(function.result()), function.parameters().stream().map(Parameter::type))
        .map(
            type ->
                type.is(Kind.POINTER)
                    ? "p"
                    : type.equals(LlvmType.DOUBLE)
                        ? "d"
                        : type.bits() == 1 ? "b" : type.is(Kind.VOID) ? "v" : "?")
        .collect(Collectors.joining());
  }

  Datum call(Procedure function, List<Datum> arguments, Path path) {
    String name = function.name();
    String shape = shapes.computeIfAbsent(name, any -> shapeOf(function));
    Gate gate = Qis.gate(name);
    if (gate != null) {
      expect(name, shape, "v" + "d".repeat(gate.angleCount()) + "p".repeat(gate.qubitCount()));
      apply(
          gate, arguments.subList(0, gate.angleCount()), wires(arguments, gate.angleCount()), path);
    } else if (name.equals(Qis.ZZ_MAX) && shape.equals("vpp")) {
      paths.add(path, new Code.Apply(Gate.RZZ, List.of(Angle.ofEighths(2))), wires(arguments, 0));
    } else if (name.equals(Qis.THREE_AXES) && shape.equals("vdddpp")) {
      List<Gate> axes = List.of(Gate.RXX, Gate.RYY, Gate.RZZ);
      for (int i = 0; i < axes.size(); i++) {
        apply(axes.get(i), arguments.subList(i, i + 1), wires(arguments, axes.size()), path);
      }
    } else if (Qis.MEASURE.contains(name) || name.equals(Qis.MEASURE_AND_RESET)) {
      expect(name, shape, "vpp");
      int wire = qubits.of(arguments.get(0));
      paths.add(path, Plain.MEASURE, wire).target = result(arguments.get(1));
      if (name.equals(Qis.MEASURE_AND_RESET)) {
        paths.add(path, Plain.RESET, wire);
      }
    } else if (name.equals(Qis.RESET)) {
      expect(name, shape, "vp");
      paths.add(path, Plain.RESET, wires(arguments, 0));
    } else if (Qis.READ_RESULT.contains(name)) {
      expect(name, shape, "bp");
      return paths.hold(path, Datum.BOOL, result(arguments.get(0)));
    } else if (name.equals(Qis.WRITE_RESULT) && shape.equals("vbp")) {
      paths.store(path, result(arguments.get(1)), arguments.get(0).as(Datum.BOOL));
    } else if (name.equals(Qis.barrier(arguments.size())) && shape.matches("vp*")) {
      paths.add(path, Plain.BARRIER, wires(arguments, 0));
    } else if (name.equals(Qis.INITIALIZE)) {
      initialize(name, shape, arguments, path);
    } else if (name.matches(Qis.RUNTIME + "(qubit|result)_(array_)?(allocate|borrow|release).*")) {
      throw new CircuitException("dynamic allocation of qubits and results is not supported");
    } else {
      return keep(function, arguments, path);
    }
    return Unknown.UNDEFINED;
  }

  private static void expect(String name, String shape, String expected) {
    if (!shape.equals(expected)) {
      throw new CircuitException(
          "'@" + name + "' is not declared as the base and adaptive profiles have it");
    }
  }

  private void initialize(String name, String shape, List<Datum> arguments, Path path) {
    expect(name, shape, "vp");
    if (path.code.depth > 0
        || path.code.nodes.stream().anyMatch(node -> node.action != Plain.STORE)) {
      throw new CircuitException("the runtime must be initialized before anything else is done");
    } else if (!arguments.get(0).equals(new Address(0))) {
      throw new CircuitException("the runtime must be initialized with null");
    }
    initializes = true;
  }

  private int[] wires(List<Datum> arguments, int from) {
    int[] wires = new int[arguments.size() - from];
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < wires.length; i++) {
      wires[i] = qubits.of(arguments.get(from + i));
      if (!seen.add(wires[i])) {
        throw new CircuitException("a qubit is repeated");
      }
    }
    return wires;
  }

  private void apply(Gate gate, List<Datum> arguments, int[] wires, Path path) {
    List<Angle> angles = new ArrayList<>();
    for (Datum argument : arguments) {
      if (argument instanceof Datum.Real real && Double.isFinite(real.value())) {
        angles.add(angle(real.value(), path));
      }
    }
    if (angles.size() == arguments.size()) {
      paths.add(path, new Code.Apply(gate, List.copyOf(angles)), wires);
    } else {
      paths.add(path, new Code.Apply(gate, List.of()), wires).values =
          arguments.stream().map(each -> each.as(Datum.DOUBLE)).toList();
    }
  }

  /** An angle within a branch may be in a loop too, which would add its error up without bound. */
  private Angle angle(double radians, Path path) {
    Angle written = Angle.ofRadians(radians);
    Angle exact = exactWhereRounded(radians);
    Angle near = written.snapped(tolerance);
    if (exact.remainder() == 0 || near.remainder() != 0 || path.code.depth > 0) {
      return tolerance == 0 ? written : exact;
    }
    snapped += Math.abs(near.radians() - radians);
    return snapped <= Snapping.TOTAL * tolerance ? near : written;
  }

  /** QIR has no pi, so the double nearest to a binary fraction of it stands for that fraction. */
  private static Angle exactWhereRounded(double radians) {
    long parts = Math.round(radians / Math.PI * FINEST_PART);
    boolean rounded =
        Math.abs(radians) < FINEST_PART
            && Math.abs(parts * (Math.PI / FINEST_PART) - radians) <= 2 * Math.ulp(radians);
    return rounded ? Angle.ofPi(parts, FINEST_PART) : Angle.ofRadians(radians);
  }

  /** Leaves a call to the runtime. */
  private Datum keep(Procedure function, List<Datum> arguments, Path path) {
    String name = function.name();
    List<String> texts = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    List<Datum> named = new ArrayList<>();
    boolean movable = true;
    for (int i = 0; i < arguments.size(); i++) {
      Datum argument = arguments.get(i);
      LlvmType type = function.parameters().get(i).type();
      if (!type.is(Kind.POINTER)) {
        texts.add(text(argument, type, values));
      } else if (argument instanceof Datum.Handle handle) {
        texts.add("");
        values.add(handle.variable());
      } else if (argument instanceof Datum.Place place) {
        texts.add('"' + label(place) + '"');
      } else if (isResult(function, i)) {
        texts.add("");
        values.add(result(argument));
      } else if (isQubit(function, i)) {
        texts.add("<qubit " + named.size() + ">");
        named.add(argument);
      } else if (argument instanceof Address address) {
        texts.add(Long.toString(address.number()));
        movable &= Qis.records(name) || type.text().equals("i8*");
      } else {
        throw new NotConstant("a pointer that is chosen at run time is not supported");
      }
    }
    boolean known =
        Qis.records(name) || PYTKET_CLASSICAL.contains(name) || name.equals(PYTKET_MEASURE);
    Node node = paths.add(path, new Code.Call(name, texts, !known, movable), wires(named, 0));
    node.values = values;
    if (function.result().is(Kind.VOID)) {
      return Unknown.UNDEFINED;
    }
    boolean pointer = function.result().is(Kind.POINTER);
    Variable value =
        paths.variable(pointer ? Datum.integer(Long.SIZE) : Datum.typeFor(function.result()));
    node.target = value;
    return pointer ? new Datum.Handle(value) : new Datum.Late(value);
  }

  /** Returns a number's text; or nothing, once it has added its variable to the values. */
  static String text(Datum number, LlvmType type, List<Expression> values) {
    if (number instanceof Datum.Whole whole
        && whole.bits() == type.bits()
        && type.is(Kind.INTEGER)) {
      return Long.toString(whole.value());
    } else if (number instanceof Datum.Real real
        && type.is(Kind.REAL)
        && Double.isFinite(real.value())) {
      return Double.toString(real.value());
    }
    Expression value = number.as(Datum.typeFor(type));
    if (value instanceof Variable) {
      values.add(value);
      return "";
    }
    return type.is(Kind.REAL) ? "0.0" : "0";
  }

  private String label(Datum.Place place) {
    LlvmModule.Constant constant =
        place.depth() == Datum.Place.GLOBAL ? module.constants.get(place.name()) : null;
    if (constant != null
        && constant.value() instanceof Operand.Bytes bytes
        && place.offset() == 0) {
      return bytes.text();
    }
    throw new CircuitException("the runtime cannot be given memory other than a constant string");
  }

  private static boolean isResult(Procedure function, int index) {
    Parameter parameter = function.parameters().get(index);
    return parameter.type().text().equals("%Result*")
        || (index == 0 && function.name().equals(Qis.RUNTIME + "result_record_output"))
        || (function.name().startsWith(Qis.QUANTUM)
            && parameter.attributes().contains("writeonly"));
  }

  /**
   * An opaque pointer is a qubit for sure only if it is an instruction's first; a dump's is a
   * place.
   */
  private static boolean isQubit(Procedure function, int index) {
    List<Parameter> parameters = function.parameters();
    if (!parameters.get(index).type().text().equals("ptr")) {
      return parameters.get(index).type().text().equals("%Qubit*");
    }
    boolean instruction =
        function.name().startsWith(Qis.QUANTUM)
            && function.result().is(Kind.VOID)
            && !function.name().startsWith(Qis.QUANTUM + "dump");
    return (instruction || function.name().equals(PYTKET_MEASURE))
        && parameters.subList(0, index).stream().noneMatch(each -> each.type().is(Kind.POINTER));
  }
}
