package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.AssignmentContext;
import dev.qpare.grammar.antlr.QasmParser.BareContext;
import dev.qpare.grammar.antlr.QasmParser.BlockContext;
import dev.qpare.grammar.antlr.QasmParser.CallContext;
import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.GateContext;
import dev.qpare.grammar.antlr.QasmParser.MeasureContext;
import dev.qpare.grammar.antlr.QasmParser.ModifierContext;
import dev.qpare.grammar.antlr.QasmParser.NamesContext;
import dev.qpare.grammar.antlr.QasmParser.OperandContext;
import dev.qpare.grammar.antlr.QasmParser.ResetContext;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.grammar.names.VendorGates;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.internal.Snapping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Gate definitions and calls. A definition's body is built once for each list of arguments. */
final class Gates {
  /** A body for some arguments, with its {@link Scope#disputedPhase}. */
  private record Instance(Block block, Angle disputedPhase) {}

  private record Definition(
      Source source,
      List<String> parameters,
      List<String> wires,
      @Nullable BlockContext body,
      long size,
      int depth,
      Map<List<Angle>, Instance> instances) {}

  private static final int LARGEST_RECOGNISED = 200;
  private static final String QUANTINUUM_STATEMENTS = "sleep|(order|group)\\d+|Rxxyyzz_zphase";

  private final Program program;
  private final Statements statements;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<String, Definition> vendorGates = new HashMap<>();
  private final Map<String, StandardForm> standardForms = new HashMap<>();
  private boolean inVendorGate;
  private long drySize;
  private int dryDepth;

  Gates(Program program, Statements statements) {
    this.program = program;
    this.statements = statements;
  }

  void define(
      int at,
      String name,
      @Nullable NamesContext parameterList,
      NamesContext wireList,
      @Nullable BlockContext body) {
    if (definitions.containsKey(name)) {
      throw program.error(at, "the gate '" + name + "' is already defined");
    }
    Definition definition = read(at, parameterList, wireList, body);
    definitions.put(name, definition);
    program.gateNames.add(name);
    Gate namesake = Gate.named(name.replaceFirst("_+$", ""));
    if (namesake != null
        && namesake.qubitCount() == definition.wires().size()
        && namesake.angleCount() == definition.parameters().size()
        && definition.size() <= LARGEST_RECOGNISED) {
      recognise(name, namesake, definition);
    }
  }

  private void recognise(String name, Gate gate, Definition definition) {
    Instance generic;
    try {
      generic = instance(definition, StandardForm.parameters(gate));
    } catch (Scope.NotConstant | Refusal onlyForSomeArguments) {
      return;
    }
    StandardForm form = generic == null ? null : StandardForm.of(generic.block(), gate);
    // Only the basis of a multi-qubit gate is worth a gphase statement.
    if (form != null && (!program.version3 || gate.qubitCount() > 1 || form.isExact())) {
      standardForms.put(name, form);
    }
  }

  private Definition read(
      int at,
      @Nullable NamesContext parameterList,
      NamesContext wireList,
      @Nullable BlockContext body) {
    List<String> parameters = names(parameterList);
    List<String> wires = names(wireList);
    BlockContext known = body;
    drySize = 0;
    dryDepth = 0;
    if (body != null) {
      try {
        run(parameters, parameters.stream().map(Angle::ofSymbol).toList(), wires, body, true);
      } catch (Scope.NotConstant e) {
        known = null;
      }
    }
    if (dryDepth >= program.options.limits().nesting()) {
      throw program.error(at, "definitions are nested past the limit of " + dryDepth + " levels");
    }
    return new Definition(
        program.source,
        parameters,
        wires,
        known,
        Math.max(1, drySize),
        dryDepth + 1,
        new HashMap<>());
  }

  /** Returns the file's definition of a name or, failing that, a vendor's. */
  private @Nullable Definition definition(String name) {
    Definition own = inVendorGate ? null : definitions.get(name);
    if (own != null || program.routines.contains(name) || name.equals("ZZ")) {
      return own;
    }
    String text = VendorGates.definition(name);
    if (text != null && !vendorGates.containsKey(name)) {
      Source caller = program.source;
      program.source = new Source("<" + name + ">", text);
      GateContext gate = (GateContext) new StatementParser(program).parse(0).bare();
      vendorGates.put(
          name,
          new Definition(
              program.source,
              names(gate.parameters),
              names(gate.wires),
              gate.block(),
              gate.block().statement().size(),
              1,
              new HashMap<>()));
      program.source = caller;
    }
    return vendorGates.get(name);
  }

  private static List<String> names(@Nullable NamesContext list) {
    return list == null
        ? List.of()
        : list.Identifier().stream().map(TerminalNode::getText).toList();
  }

  private Scope run(
      List<String> parameters,
      List<Angle> arguments,
      List<String> wires,
      BlockContext body,
      boolean dry) {
    Scope scope = new Scope(program, statements.global);
    scope.constantOnly = true;
    scope.gateBody = true;
    scope.repeats = true;
    scope.dry = dry;
    scope.parameters = wires.size();
    for (int i = 0; i < parameters.size(); i++) {
      scope.declare(
          Expressions.at(body),
          parameters.get(i),
          new Scope.Classical(Quantity.of(arguments.get(i))));
    }
    for (int i = 0; i < wires.size(); i++) {
      scope.declare(Expressions.at(body), wires.get(i), new Scope.Qubits(List.of(i), true, true));
    }
    for (StatementContext statement : body.statement()) {
      BareContext bare = statement.bare();
      if (bare instanceof MeasureContext
          || bare instanceof ResetContext
          || bare instanceof AssignmentContext) {
        throw program.error(Expressions.at(bare), "a gate's body can hold only gates");
      }
      statements.read(statement, scope);
    }
    return scope;
  }

  private @Nullable Instance instance(Definition definition, List<Angle> arguments) {
    Instance instance = definition.instances().get(arguments);
    if (instance == null && definition.body() != null) {
      Source caller = program.source;
      program.source = definition.source();
      inVendorGate =
          vendorGates.values().stream().anyMatch(each -> each.source() == program.source);
      try {
        Scope scope =
            run(definition.parameters(), arguments, definition.wires(), definition.body(), false);
        instance =
            new Instance(scope.build(Scope.run(0, definition.wires().size())), scope.disputedPhase);
      } finally {
        program.source = caller;
        inVendorGate = false;
      }
      definition.instances().put(arguments, instance);
    }
    return instance;
  }

  /** Adds a call, and returns false if it must be kept as text instead. */
  boolean call(CallContext node, Scope scope) {
    Expressions expressions = new Expressions(scope);
    int at = Expressions.at(node);
    String name = node.Identifier().getText();
    Definition definition = definition(name);
    Gate gate =
        definition != null
            ? null
            : Gate.named(
                switch (name) {
                  case "u0" -> "id";
                  case "ZZ" -> "rzz";
                  default -> name;
                });
    boolean isPhase = definition == null && name.equals("gphase");
    if (definition == null && (node.operands() == null ? !isPhase : gate == null && !isPhase)) {
      if (isKept(name, node, scope)) {
        return false;
      }
      if (gate == null) {
        throw unknown(at, name);
      }
    }
    if (!inVendorGate && !definitions.containsKey(name)) {
      program.habits.undefined.add(name);
    }
    int angleCount =
        definition != null
            ? definition.parameters().size()
            : gate == null || name.equals("u0") ? 1 : name.equals("ZZ") ? 0 : gate.angleCount();
    List<Angle> angles = angles(node, angleCount, expressions);
    List<Modifier> modifiers = modifiers(node, expressions);
    List<Scope.Qubits> operands =
        node.operands() == null
            ? List.of()
            : node.operands().operand().stream().map(expressions::qubits).toList();
    if (angles == null
        || modifiers == null
        || node.size() != null
        || !operands.stream().allMatch(Scope.Qubits::exact)) {
      return false;
    }
    StandardForm form = modifiers.isEmpty() && !inVendorGate ? standardForms.get(name) : null;
    int rounds = isPhase && modifiers.isEmpty() ? 1 : rounds(at, operands);
    if (gate != null && angleCount != gate.angleCount()) {
      angles = gate == Gate.ID ? List.of() : List.of(Angle.ofEighths(2));
    } else if (definition == null || form != null) {
      // Only an angle that nothing will scale may move by more than rounding.
      boolean isFinal =
          !scope.repeats && modifiers.stream().noneMatch(Modifier.Power.class::isInstance);
      angles.replaceAll(
          angle -> isFinal ? program.snap(at, angle, rounds) : Snapping.exactWhereRounded(angle));
    }
    if (isPhase && modifiers.isEmpty()) {
      scope.addPhase(angles.get(0));
      return true;
    }
    long arity =
        (long) new GateCall(name, modifiers, null).controlCount()
            + (definition != null
                ? definition.wires().size()
                : gate != null ? gate.qubitCount() : 0);
    if (operands.size() != arity) {
      throw program.error(
          at, "'" + name + "' takes " + arity + " qubit(s), not " + operands.size());
    }
    long size = definition == null ? 1 : definition.size();
    if (scope.dry) {
      drySize = Math.min(drySize + size, Long.MAX_VALUE >> 2);
      dryDepth = Math.max(dryDepth, definition == null ? 0 : definition.depth());
    } else if (!scope.gateBody) {
      program.count(at, (long) ((double) size * rounds));
    }
    // A plain gate needs its body only within a definition, which a modifier may yet be put on.
    Instance instance =
        scope.dry || (!scope.gateBody && modifiers.isEmpty() && (gate != null || form != null))
            ? null
            : definition == null
                ? builtIn(name, gate, angles)
                : instance(definition, List.copyOf(angles));
    Block body = instance == null ? null : undisputed(at, instance, modifiers, scope);
    Gate plain = form != null ? form.gate() : modifiers.isEmpty() ? gate : null;
    Instruction instruction =
        plain != null
            ? plain
            : new GateCall(gate != null && body != null ? gate.qasmName() : name, modifiers, body);
    for (int round = 0; round < rounds; round++) {
      scope.add(at, instruction, angles, wires(node, operands, round));
      if (form != null) {
        scope.addPhase(form.phase(angles));
      }
    }
    return true;
  }

  private boolean isKept(String name, CallContext node, Scope scope) {
    return program.routines.contains(name)
        || scope.find(name) instanceof Scope.Classical
        || (program.habits.isQuantinuum()
            && (node.operands() == null || name.matches(QUANTINUUM_STATEMENTS)));
  }

  private Refusal unknown(int at, String name) {
    Set<String> known = new HashSet<>(definitions.keySet());
    for (Gate standard : Gate.values()) {
      known.add(standard.qasmName());
    }
    return program.error(at, "unknown gate '" + name + "'" + Spelling.hint(name, known));
  }

  private @Nullable List<Angle> angles(CallContext node, int count, Expressions expressions) {
    List<ExpressionContext> arguments =
        node.expressions() == null ? List.of() : node.expressions().expression();
    if (arguments.size() != count) {
      throw program.error(
          Expressions.at(node),
          "'"
              + node.Identifier().getText()
              + "' takes "
              + count
              + " angle(s), not "
              + arguments.size());
    }
    List<Angle> angles = new ArrayList<>();
    for (ExpressionContext argument : arguments) {
      Quantity value = expressions.value(argument);
      if (value == null) {
        if (!program.version3) {
          throw program.error(Expressions.at(argument), "this is not a real number");
        }
        return null;
      }
      angles.add(value.angle());
    }
    return angles;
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
      int at, Instance instance, List<Modifier> modifiers, Scope scope) {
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
    if (scope.gateBody) {
      scope.disputedPhase = scope.disputedPhase.plus(phase);
    }
    return instance.block();
  }

  private List<Integer> wires(CallContext node, List<Scope.Qubits> operands, int round) {
    Set<Integer> wires = new LinkedHashSet<>();
    for (int i = 0; i < operands.size(); i++) {
      if (!wires.add(operands.get(i).wires().get(operands.get(i).scalar() ? 0 : round))) {
        OperandContext operand = node.operands().operand(i);
        throw program.error(
            Expressions.at(operand), "the qubit " + operand.getText() + " is repeated");
      }
    }
    return List.copyOf(wires);
  }

  private int rounds(int at, List<Scope.Qubits> operands) {
    int[] sizes =
        operands.stream()
            .filter(operand -> !operand.scalar())
            .mapToInt(operand -> operand.wires().size())
            .distinct()
            .toArray();
    if (sizes.length > 1) {
      throw program.error(at, "the registers differ in size: " + sizes[0] + " and " + sizes[1]);
    }
    return sizes.length == 0 ? 1 : sizes[0];
  }

  private @Nullable List<Modifier> modifiers(CallContext node, Expressions expressions) {
    List<Modifier> modifiers = new ArrayList<>();
    for (ModifierContext modifier : node.modifier()) {
      String kind = modifier.kind.getText();
      ExpressionContext argument = modifier.expression();
      if (kind.equals("inv") && argument == null) {
        modifiers.add(new Modifier.Inverse());
      } else if (kind.equals("pow") && argument != null) {
        Quantity exponent = expressions.value(argument);
        if (exponent == null || exponent.exact() == null) {
          return null;
        }
        modifiers.add(new Modifier.Power(exponent.exact()));
      } else {
        Integer count = argument == null ? Integer.valueOf(1) : expressions.integer(argument);
        if (!kind.endsWith("ctrl")
            || count == null
            || count < 1
            || count > program.options.limits().qubits()) {
          throw program.error(
              Expressions.at(modifier), "'" + kind + "' has a wrong or missing argument");
        }
        modifiers.add(new Modifier.Control(count, kind.equals("negctrl")));
      }
    }
    return modifiers;
  }
}
