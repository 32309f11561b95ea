package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.BlockContext;
import dev.qpare.grammar.antlr.QasmParser.GateContext;
import dev.qpare.grammar.antlr.QasmParser.NamesContext;
import dev.qpare.grammar.names.VendorGates;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.PartialEvaluation;
import dev.qpare.ir.evaluation.Quantity;
import dev.qpare.ir.evaluation.RuntimeGates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** The gates that a file or a vendor defines. A body is built once for each list of arguments. */
final class GateDefinitions {
  /** Abandons a gate's body that is more than gates, so that the gate is opaque. */
  static final class NotConstant extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** A body for some arguments, with its {@link Scope#disputedPhase}. */
  record Instance(Block block, Angle disputedPhase) {}

  /**
   * A gate's definition.
   *
   * @param body null if the gate is opaque
   * @param size its number of gates, once all definitions in it are expanded
   * @param depth how deeply those nest
   * @param resets whether it resets a qubit, as Qiskit's {@code initialize} does
   */
  record Definition(
      Source source,
      List<String> parameters,
      List<String> wires,
      @Nullable BlockContext body,
      long size,
      int depth,
      boolean resets,
      Map<List<Angle>, Instance> instances) {}

  private static final int LARGEST_RECOGNISED = 200;

  private final Program program;
  private final Statements statements;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<String, Definition> vendorGates = new HashMap<>();
  private final Map<String, StandardForm> standardForms = new HashMap<>();
  private boolean inVendorGate;

  GateDefinitions(Program program, Statements statements) {
    this.program = program;
    this.statements = statements;
  }

  void define(
      int at,
      String name,
      @Nullable NamesContext parameterList,
      @Nullable NamesContext wireList,
      @Nullable BlockContext body) {
    if (definitions.containsKey(name) || program.routines.containsKey(name)) {
      throw program.error(at, "the gate '" + name + "' is already defined");
    }
    Definition definition = read(at, names(parameterList), names(wireList), body);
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
    } catch (NotConstant | Refusal onlyForSomeArguments) {
      return;
    }
    StandardForm form = generic == null ? null : StandardForm.of(generic.block(), gate);
    // Only the basis of a multi-qubit gate is worth a gphase statement.
    if (form != null && (!program.version3 || gate.qubitCount() > 1 || form.isExact())) {
      standardForms.put(name, form);
    }
  }

  private Definition read(
      int at, List<String> parameters, List<String> wires, @Nullable BlockContext body) {
    Block dry = null;
    try {
      List<Angle> symbols =
          IntStream.range(0, parameters.size()).mapToObj(RuntimeGates::parameter).toList();
      dry = body == null ? null : run(parameters, symbols, wires, body, true).block();
    } catch (NotConstant opaque) {
      // It is kept by its name and its text.
    }
    long size = 0;
    int depth = 0;
    boolean resets = false;
    for (int op = 0; dry != null && op < dry.size(); op++) {
      Definition inner = dry.instruction(op) instanceof GateCall call ? find(call.name()) : null;
      size = Math.min(size + (inner == null ? 1 : inner.size()), Long.MAX_VALUE >> 2);
      depth = Math.max(depth, inner == null ? 0 : inner.depth());
      resets |= dry.instruction(op) instanceof Reset || (inner != null && inner.resets());
    }
    if (depth >= program.options.limits().nesting()) {
      throw program.error(at, "definitions are nested past the limit of " + depth + " levels");
    }
    return new Definition(
        program.source,
        parameters,
        wires,
        dry == null ? null : body,
        Math.max(1, size),
        depth + 1,
        resets,
        new HashMap<>());
  }

  /** Returns the file's definition of a name or, failing that, a vendor's. */
  @Nullable Definition find(String name) {
    Definition own = inVendorGate ? null : definitions.get(name);
    if (own != null || name.equals("ZZ")) {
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
              false,
              new HashMap<>()));
      program.source = caller;
    }
    return vendorGates.get(name);
  }

  /** Returns whether a name is used here as a gate that the file does not define. */
  boolean isUndefined(String name) {
    return !inVendorGate && !definitions.containsKey(name);
  }

  Set<String> names() {
    return definitions.keySet();
  }

  @Nullable StandardForm standardForm(String name) {
    return inVendorGate ? null : standardForms.get(name);
  }

  private static List<String> names(@Nullable NamesContext list) {
    return list == null
        ? List.of()
        : list.Identifier().stream().map(TerminalNode::getText).toList();
  }

  private Instance run(
      List<String> parameters,
      List<Angle> arguments,
      List<String> wires,
      BlockContext body,
      boolean dry) {
    int at = Expressions.at(body);
    Scope scope = statements.global.definition(wires::size);
    scope.gate = scope;
    scope.dry = dry;
    for (int i = 0; i < parameters.size(); i++) {
      Variable parameter =
          scope.declare(at, Variable.of(parameters.get(i), Type.of(Type.Kind.FLOAT)));
      scope.arguments.put(parameter, Quantity.of(arguments.get(i)));
    }
    for (int i = 0; i < wires.size(); i++) {
      scope.alias(at, wires.get(i), Expression.Qubits.of(i));
    }
    body.statement().forEach(statement -> statements.read(statement, scope));
    Block block = scope.out.build();
    if (scope.out.steps().stream().anyMatch(step -> !isGate(step.instruction()))) {
      block = unrolled(at, block, scope);
    }
    return new Instance(block, scope.disputedPhase);
  }

  private static boolean isGate(Instruction instruction) {
    return !(instruction instanceof Statement
        || instruction instanceof ControlFlow
        || instruction instanceof Verbatim);
  }

  private Block unrolled(int at, Block block, Scope scope) {
    // A body that has passed the limit when it was defined has as many rounds for any arguments.
    long limit =
        scope.dry ? program.options.limits().unrolling() : program.options.limits().gates();
    try {
      Block gates = PartialEvaluation.unrolled(block, Map.of(), scope.arguments, limit).gates();
      if (gates == null) {
        throw new NotConstant();
      }
      return gates;
    } catch (CircuitException fault) {
      throw program.error(at, String.valueOf(fault.getMessage()));
    }
  }

  /** Returns null for an opaque gate. */
  @Nullable Instance instance(Definition definition, List<Angle> arguments) {
    Instance instance = definition.instances().get(arguments);
    if (instance == null && definition.body() != null) {
      Source caller = program.source;
      program.source = definition.source();
      inVendorGate =
          vendorGates.values().stream().anyMatch(each -> each.source() == program.source);
      try {
        instance =
            run(definition.parameters(), arguments, definition.wires(), definition.body(), false);
      } finally {
        program.source = caller;
        inVendorGate = false;
      }
      definition.instances().put(arguments, instance);
    }
    return instance;
  }
}
