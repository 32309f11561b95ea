package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.CallContext;
import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.ModifierContext;
import dev.qpare.grammar.antlr.QasmParser.OperandContext;
import dev.qpare.grammar.qasm.GateDefinitions.Definition;
import dev.qpare.grammar.qasm.GateDefinitions.Instance;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Statement.Apply;
import dev.qpare.ir.Type;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.ir.evaluation.Quantity;
import dev.qpare.ir.evaluation.RuntimeGates;
import dev.qpare.ir.internal.Snapping;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the call of a gate: as gates if all of it is known, and otherwise as an {@link Apply}. */
final class GateCalls {
  private static final String QUANTINUUM_STATEMENTS = "sleep|(order|group)\\d+|Rxxyyzz_zphase";
  private static final Set<String> BRAKET_STATEMENTS = Set.of("measure_ff", "cc_prx");

  /** What a name calls: a definition, a gate of the table or, with neither, {@code gphase}. */
  private record Callee(String name, @Nullable Definition definition, @Nullable Gate gate) {
    int angleCount() {
      if (definition != null) {
        return definition.parameters().size();
      }
      return gate == null || name.equals("u0") ? 1 : name.equals("ZZ") ? 0 : gate.angleCount();
    }

    int qubitCount() {
      return definition != null ? definition.wires().size() : gate != null ? gate.qubitCount() : 0;
    }

    long size() {
      return definition == null ? 1 : definition.size();
    }
  }

  private final Program program;
  private final GateDefinitions definitions;
  private int disputes;

  GateCalls(Program program, GateDefinitions definitions) {
    this.program = program;
    this.definitions = definitions;
  }

  boolean knows(String name) {
    return callee(name) != null || program.calibrations.names(name);
  }

  private @Nullable Callee callee(String name) {
    Definition definition = definitions.find(name);
    Gate gate =
        definition != null
            ? null
            : Gate.named(
                switch (name) {
                  case "u0" -> "id";
                  case "ZZ" -> "rzz";
                  default -> name;
                });
    return definition == null && gate == null && !name.equals("gphase")
        ? null
        : new Callee(name, definition, gate);
  }

  /** Only a program on physical qubits says where its gates will run. */
  boolean isCalibrated(String name, List<Expression> qubits, Scope scope) {
    boolean placed =
        program.isPhysical()
            && !scope.inDefinition()
            && qubits.stream().allMatch(Qubits.class::isInstance);
    return program.calibrations.names(name)
        && program.calibrations.covers(name, placed ? Operands.named(qubits) : null);
  }

  void read(CallContext node, Scope scope) {
    Expressions expressions = new Expressions(scope);
    int at = Expressions.at(node);
    String name = node.Identifier().getText();
    Callee callee = callee(name);
    if (callee == null && !isStatement(name)) {
      throw unknown(at, name);
    }
    List<ExpressionContext> written =
        node.expressions() == null ? List.of() : node.expressions().expression();
    List<Apply.Prefix> prefixes = prefixes(node, expressions);
    List<Expression> arguments = written.stream().map(expressions::angle).toList();
    Expression duration = Statements.duration(node.size(), scope);
    List<Expression> qubits =
        node.operands() == null
            ? List.of()
            : node.operands().operand().stream().map(expressions::qubits).toList();
    if (callee != null && definitions.isUndefined(name)) {
      program.habits.undefined.add(name);
    }
    program.habits.namesBraket |= callee == null && BRAKET_STATEMENTS.contains(name);
    if (callee == null || isCalibrated(name, qubits, scope)) {
      scope.add(at, new Apply(name, prefixes, arguments, duration, qubits, null));
      return;
    }
    if (callee.qubitCount() == 0 && callee.definition() == null && prefixes.isEmpty()) {
      // PennyLane gives gphase an operand.
      qubits = List.of();
    }
    checkShape(node, callee, prefixes, written.size(), qubits, scope);
    List<Angle> angles = new ArrayList<>();
    boolean known = qubits.stream().allMatch(Qubits.class::isInstance);
    for (int i = 0; i < written.size(); i++) {
      Expression argument = new Types(scope).real(written.get(i), arguments.get(i), "an angle");
      Quantity value = expressions.valueOf(written.get(i), argument);
      if (value == null && !program.version3 && !scope.kept) {
        throw program.error(Expressions.at(written.get(i)), "this is not a real number");
      }
      known &= value != null;
      angles.add(value == null ? RuntimeGates.parameter(i) : value.angle());
    }
    Apply statement = new Apply(name, prefixes, arguments, duration, qubits, null);
    List<Modifier> modifiers = RuntimeGates.modifiers(statement, scope.evaluator()::valueIfSound);
    if (known && modifiers != null && duration == Atom.ABSENT && !scope.kept) {
      addGates(node, callee, angles, modifiers, qubits, scope);
    } else {
      Block definition = scope.verbatim ? null : generic(at, callee, angles, prefixes, scope);
      scope.add(at, new Apply(name, prefixes, arguments, duration, qubits, definition));
    }
  }

  /** Returns whether a name is that of a statement which only looks like a gate. */
  private boolean isStatement(String name) {
    return program.calibrations.names(name)
        || (program.version3
            ? BRAKET_STATEMENTS.contains(name)
            : program.habits.isQuantinuum() && name.matches(QUANTINUUM_STATEMENTS));
  }

  private Refusal unknown(int at, String name) {
    Set<String> known = new HashSet<>(definitions.names());
    known.addAll(program.routines.keySet());
    for (Gate standard : Gate.values()) {
      known.add(standard.qasmName());
    }
    return program.error(at, "unknown gate '" + name + "'" + Spelling.hint(name, known));
  }

  private void checkShape(
      CallContext node,
      Callee callee,
      List<Apply.Prefix> prefixes,
      int angleCount,
      List<Expression> qubits,
      Scope scope) {
    int at = Expressions.at(node);
    String takes = "'" + callee.name() + "' takes ";
    if (angleCount != callee.angleCount()) {
      throw program.error(at, takes + callee.angleCount() + " angle(s), not " + angleCount);
    }
    long arity = callee.qubitCount();
    for (Apply.Prefix prefix : prefixes) {
      arity += prefix.modifier() instanceof Modifier.Control control ? control.count() : 0;
    }
    if (qubits.size() != arity) {
      throw program.error(at, takes + arity + " qubit(s), not " + qubits.size());
    } else if (callee.definition() != null
        && callee.definition().resets()
        && (!prefixes.isEmpty() || (scope.gate != null && scope != scope.gate))) {
      throw program.error(at, "'" + callee.name() + "' resets a qubit, so it is no gate here");
    }
    if (qubits.stream().allMatch(Qubits.class::isInstance)) {
      for (int round = rounds(at, qubits) - 1; round >= 0 && qubits.size() > 1; round--) {
        wires(node, qubits, round);
      }
    }
  }

  private void addGates(
      CallContext node,
      Callee callee,
      List<Angle> angles,
      List<Modifier> modifiers,
      List<Expression> qubits,
      Scope scope) {
    int at = Expressions.at(node);
    int rounds = rounds(at, qubits);
    StandardForm form = modifiers.isEmpty() ? definitions.standardForm(callee.name()) : null;
    if (callee.definition() == null || form != null) {
      // Only an angle that nothing will scale may move by more than rounding.
      boolean isFinal =
          !scope.repeats && modifiers.stream().noneMatch(Modifier.Power.class::isInstance);
      angles.replaceAll(
          angle -> isFinal ? program.snap(at, angle, rounds) : Snapping.exactWhereRounded(angle));
    }
    if (scope.gate == null) {
      program.count(at, (long) ((double) callee.size() * rounds));
    }
    Block gates = operation(at, callee, angles, modifiers, scope, scope == scope.gate);
    for (int round = 0; round < rounds; round++) {
      scope.at(at).inline(gates, wires(node, qubits, round));
    }
  }

  /** Returns the gate without its modifiers, with a symbol for each angle that is not a number. */
  private Block generic(
      int at, Callee callee, List<Angle> angles, List<Apply.Prefix> prefixes, Scope scope) {
    for (int i = 0; i < angles.size(); i++) {
      angles.set(i, angles.get(i).isSymbolic() ? RuntimeGates.parameter(i) : angles.get(i));
    }
    if (!scope.dry) {
      program.count(at, callee.size());
    }
    List<Modifier> modifiers = prefixes.stream().map(Apply.Prefix::modifier).toList();
    Block modified = operation(at, callee, angles, modifiers, scope, false);
    if (modifiers.isEmpty()) {
      return modified;
    }
    GateCall call = (GateCall) modified.instruction(0);
    return callee.definition() == null && call.body() != null
        ? call.body()
        : alone(
            new GateCall(call.name(), List.of(), call.body()),
            modified.angles(0),
            callee.qubitCount());
  }

  /**
   * Returns one round of a call, on its operands in order.
   *
   * @param once whether it runs exactly once in the gate whose body it is in, if any
   */
  private Block operation(
      int at,
      Callee callee,
      List<Angle> given,
      List<Modifier> modifiers,
      Scope scope,
      boolean once) {
    Gate gate = callee.gate();
    Definition definition = callee.definition();
    List<Angle> angles =
        gate == null || given.size() == gate.angleCount()
            ? List.copyOf(given)
            : gate == Gate.ID ? List.of() : List.of(Angle.ofEighths(2));
    StandardForm form = modifiers.isEmpty() ? definitions.standardForm(callee.name()) : null;
    boolean plain = modifiers.isEmpty() && (definition == null || form != null);
    // A plain gate needs its body only within a definition, which a modifier may yet be put on.
    Instance instance =
        scope.dry || (plain && scope.gate == null)
            ? null
            : definition == null
                ? builtIn(callee.name(), gate, angles)
                : definitions.instance(definition, angles);
    Block body = instance == null ? null : undisputed(at, instance, modifiers, scope, once);
    if (form != null) {
      return form.gate().alone(angles).withGlobalPhase(form.phase(angles));
    } else if (plain && gate == Gate.C3SQRTX && program.habits.isQuantinuum()) {
      // Quantinuum's include gives this name to the inverse.
      return gate.inverse(angles);
    } else if (plain) {
      return builtIn(callee.name(), gate, angles).block();
    } else if (body != null
        && definition != null
        && modifiers.isEmpty()
        && (definition.resets() || definition.wires().isEmpty())) {
      return body;
    }
    GateCall call =
        new GateCall(
            gate != null && body != null ? gate.qasmName() : callee.name(), modifiers, body);
    return alone(call, angles, call.controlCount() + callee.qubitCount());
  }

  private static Block alone(GateCall call, List<Angle> angles, int width) {
    return new BlockBuilder(width, 1)
        .append(call, angles, IntStream.range(0, width).toArray())
        .build();
  }

  /** Returns a gate of the table or, for null, {@code gphase}. */
  private Instance builtIn(String name, @Nullable Gate gate, List<Angle> angles) {
    if (gate == null) {
      return new Instance(new BlockBuilder(0).addGlobalPhase(angles.get(0)).build(), Angle.ZERO);
    }
    Angle disputed =
        switch (program.version3 ? name : "") {
          case "U" -> angles.get(0).half();
          case "u3" -> angles.get(1).plus(angles.get(2)).half().negate();
          case "u2" -> angles.get(0).plus(angles.get(1)).half().negate();
          default -> Angle.ZERO;
        };
    return new Instance(gate.alone(angles), disputed);
  }

  /** Returns the body, or null where the modifiers would turn its disputed phase into an effect. */
  private @Nullable Block undisputed(
      int at, Instance instance, List<Modifier> modifiers, Scope scope, boolean once) {
    Angle phase = instance.disputedPhase();
    for (int i = modifiers.size() - 1; i >= 0 && !phase.isWholeTurns(); i--) {
      if (modifiers.get(i) instanceof Modifier.Inverse) {
        phase = phase.negate();
      } else if (modifiers.get(i) instanceof Modifier.Power power && power.exponent().isInteger()) {
        phase = phase.times(power.exponent());
      } else {
        program.warn(
            at,
            "this gate is kept as written: the specification and Qiskit give U, u2 and u3 different"
                + " phases, which its modifier makes visible");
        return null;
      }
    }
    Scope gate = scope.gate;
    if (gate != null && !phase.isWholeTurns()) {
      // How often the phase counts is not known, so nothing may cancel it.
      gate.disputedPhase = gate.disputedPhase.plus(once ? phase : Angle.ofSymbol("?" + disputes++));
    }
    return instance.block();
  }

  private int[] wires(CallContext node, List<Expression> operands, int round) {
    int[] wires = new int[operands.size()];
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < wires.length; i++) {
      Qubits qubits = (Qubits) operands.get(i);
      wires[i] = qubits.operands().get(qubits.scalar() ? 0 : round);
      if (!seen.add(wires[i])) {
        OperandContext operand = node.operands().operand(i);
        throw program.error(
            Expressions.at(operand), "the qubit " + operand.getText() + " is repeated");
      }
    }
    return wires;
  }

  private int rounds(int at, List<Expression> operands) {
    int[] sizes =
        operands.stream()
            .mapToInt(operand -> operand.type().width())
            .filter(size -> size != Type.UNSIZED)
            .distinct()
            .toArray();
    if (sizes.length > 1) {
      throw program.error(at, "the registers differ in size: " + sizes[0] + " and " + sizes[1]);
    }
    return sizes.length == 0 ? 1 : sizes[0];
  }

  private List<Apply.Prefix> prefixes(CallContext node, Expressions expressions) {
    List<Apply.Prefix> prefixes = new ArrayList<>();
    for (ModifierContext modifier : node.modifier()) {
      String kind = modifier.kind.getText();
      ExpressionContext argument = modifier.expression();
      if (kind.equals("inv") && argument == null) {
        prefixes.add(new Apply.Prefix(new Modifier.Inverse(), Atom.ABSENT));
      } else if (kind.equals("pow") && argument != null) {
        Expression exponent = expressions.angle(argument);
        Quantity value = expressions.valueOf(argument, exponent);
        // An unknown power counts as a fraction, which is the more that can be asked of a gate.
        Rational exact = value == null ? null : value.exact();
        Rational power =
            exact != null ? exact : Rational.of(1, exponent.type().isIntegral() ? 1 : 2);
        prefixes.add(new Apply.Prefix(new Modifier.Power(power), exponent));
      } else {
        Integer count = argument == null ? Integer.valueOf(1) : expressions.integer(argument);
        if (!kind.endsWith("ctrl")
            || count == null
            || count < 1
            || count > program.options.limits().qubits()) {
          throw program.error(
              Expressions.at(modifier), "'" + kind + "' has a wrong or missing argument");
        }
        Modifier control = new Modifier.Control(count, kind.equals("negctrl"));
        prefixes.add(new Apply.Prefix(control, Atom.ABSENT));
      }
    }
    return prefixes;
  }
}
