package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.BareContext;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.grammar.antlr.QasmParser.SubroutineContext;
import dev.qpare.grammar.names.Library;
import dev.qpare.grammar.names.Spelled;
import dev.qpare.grammar.reading.Bounds;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.ControlFlow.Head;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Format;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Position;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Variable;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.ir.internal.Habit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Reads the statements, heads and declarations that a circuit holds as text, in the scopes where
 * they stand. The IR's own text comes this way, in either version, and so do strings from callers.
 */
public final class Resolver {
  private final Circuit circuit;
  private final Predicate<Instruction> wanted;
  private final boolean kept;
  private final Program program;
  // The number of wires of the innermost loop.
  private int loopWidth = -1;

  private Resolver(Circuit circuit, Predicate<Instruction> wanted, boolean kept, Program program) {
    this.circuit = circuit;
    this.wanted = wanted;
    this.kept = kept;
    this.program = program;
  }

  /**
   * Returns the circuit with its declarations read, and the instructions that pass a test.
   *
   * @param kept whether a gate that is given as a statement is meant to stay one
   * @throws CircuitException at an operation whose text has a fault
   */
  public static Circuit resolve(
      Circuit circuit, Predicate<Instruction> wanted, boolean kept, Bounds limits) {
    if (circuit.format() == Format.QC) {
      return circuit;
    }
    ReadOptions options =
        new ReadOptions(
            name -> {
              throw new IOException("the IR includes no files");
            },
            limits,
            0,
            warning -> {});
    Program program =
        new Program(
            new Source("", ""),
            circuit.format() != Format.QASM2 || needsVersion3(circuit.body()),
            options);
    Circuit resolved = new Resolver(circuit, wanted, kept, program).read();
    Program again = program.secondReading();
    return again == null ? resolved : new Resolver(circuit, wanted, kept, again).read();
  }

  /**
   * A circuit that is built in code is in OpenQASM 2 unless it says otherwise, whatever it holds.
   */
  private static boolean needsVersion3(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof Subroutine
          || (block.instruction(op) instanceof ControlFlow flow
              && (flow.kind() != ControlFlow.Kind.IF || flow.regions().size() > 1))) {
        return true;
      }
    }
    return false;
  }

  private Circuit read() {
    Scope global = program.statements().global;
    List<Declaration> declarations = new ArrayList<>();
    program.marks = new int[0];
    try {
      declareRegisters();
      for (Declaration declaration : circuit.declarations()) {
        declarations.add(declare(declaration));
      }
      Block body = circuit.body();
      if (!Subroutines.holdsUnreadText(body)) {
        return circuit.withDeclarations(declarations);
      }
      block(body, global.out.everyWire(), global);
      return circuit.withDeclarations(declarations).withBody(global.out.build());
    } catch (Refusal refusal) {
      throw new CircuitException(refusal.remark().message(), global.out.position());
    } catch (GateDefinitions.NotConstant | StackOverflowError unreadable) {
      throw new CircuitException("this statement cannot be evaluated", global.out.position());
    }
  }

  private void declareRegisters() {
    for (Register register : circuit.qubitRegisters()) {
      if (!register.name().equals("$")) {
        program.declare(0, register, true);
      } else if (register.size() > 0) {
        program.physical(0, register.element(register.size() - 1));
      }
    }
    circuit.bitRegisters().forEach(register -> program.declare(0, register, false));
    if (Habit.HQSLIB1.isIn(circuit) || Habit.HQSLIB1_DEV.isIn(circuit)) {
      program.habits.includes.add(Library.HQSLIB1);
    }
  }

  private Declaration declare(Declaration given) {
    if (Habit.isHabit(given)) {
      return given;
    }
    int before = program.declarations.size();
    statements(given.text(), program.statements().global);
    return program.declarations.size() == before + 1 ? program.declarations.get(before) : given;
  }

  private void statements(String text, Scope scope) {
    Source source = new Source("", text);
    program.source = source;
    StatementParser parser = new StatementParser(program);
    for (int at = source.skipSpace(0); at < source.text().length(); ) {
      StatementContext statement = parser.parse(at);
      program.statements().read(statement, scope);
      at = source.skipSpace(statement.getStop().getStopIndex() + 1);
    }
  }

  private BareContext parse(String text) {
    program.source = new Source("", text);
    StatementContext statement = new StatementParser(program).parse(0);
    if (statement.getStop().getStopIndex() != program.source.text().length() - 1) {
      throw program.error(0, "this is more than one head");
    }
    return statement.bare();
  }

  private void block(Block block, int[] wires, Scope scope) {
    scope.out.addPhase(block.globalPhase());
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      int[] operands = Draft.wiresOf(block, op, wires);
      program.marks = operands;
      scope.out.at(block.position(op));
      program.statements().global.out.at(block.position(op));
      if (instruction instanceof ControlFlow flow) {
        flow(flow, operands, scope);
      } else if (instruction instanceof Subroutine subroutine && wanted.test(subroutine)) {
        scope.out.add(subroutine(subroutine, scope), List.of());
        scope.out.at(block.position(op));
      } else if (instruction instanceof Measure measure) {
        measure(measure, operands[0], scope);
      } else if (instruction instanceof Verbatim text && text.directive() != null) {
        Directives.note(text.text(), program);
        scope.out.addWide(text, operands);
      } else if (instruction instanceof Statement statement) {
        statement(Spelled.inIr(statement), true, scope);
      } else if (instruction instanceof Verbatim text
          && wanted.test(text)
          && isComment(text.text())) {
        Verbatim.Directive inert =
            new Verbatim.Directive(text.text(), operands.length, false, false, false);
        scope.out.add(new Verbatim(text.text(), inert), List.of(), operands);
      } else if (instruction instanceof Verbatim text && wanted.test(text)) {
        statement(text.text(), kept, scope);
      } else {
        scope.out.add(instruction, block.angles(op), operands);
      }
    }
  }

  private static boolean isComment(String text) {
    Source source = new Source("", text);
    return source.skipSpace(0) == source.text().length();
  }

  private void statement(String text, boolean stays, Scope scope) {
    boolean outer = scope.kept;
    int before = scope.out.steps().size();
    scope.kept |= stays;
    statements(text, scope);
    scope.kept = outer;
    int[] operands = Objects.requireNonNull(program.marks);
    // A jump within a loop needs no more wires than the loop has.
    if (operands.length == loopWidth
        && scope.out.steps().size() == before + 1
        && scope.out.last() instanceof Statement.Jump jump
        && (jump.kind() == Statement.Jump.Kind.BREAK
            || jump.kind() == Statement.Jump.Kind.CONTINUE)) {
      scope.out.steps().remove(before);
      scope.out.add(jump, List.of(), operands);
    }
  }

  private void measure(Measure measure, int wire, Scope scope) {
    Expression bit = measure.bit();
    Expression root = bit instanceof Expression.Index index ? index.base() : bit;
    // A circuit that was built in code may declare none of its bits.
    if (bit == Atom.ABSENT
        || (root instanceof Variable named && scope.find(named.name()) == null)) {
      scope.out.add(measure, List.of(), wire);
    } else if (root instanceof Variable named
        && named.equals(scope.find(named.name()))
        && scope.find(named.name()) instanceof Variable variable) {
      scope.out.add(
          new Measure(bit.rewrite(node -> node == root ? variable : node)), List.of(), wire);
    } else {
      statement("measure <qubit 0> -> " + bit + ";", false, scope);
    }
  }

  private void flow(ControlFlow flow, int[] wires, Scope scope) {
    Position position = scope.out.position();
    List<Scope> arms = new ArrayList<>();
    Head head;
    boolean text = flow.head().value() instanceof Expression.Text;
    if ((text && !wanted.test(flow)) || !flow.head().annotations().isEmpty()) {
      head = flow.head();
      flow.regions().forEach(region -> arms.add(flow.isLoop() ? scope.loop() : scope.inner()));
    } else {
      program.undeclaredBits = circuit.bitRegisters().isEmpty() && !kept;
      head = program.statements().regions.head(parse(skeleton(flow)), scope, arms);
      program.undeclaredBits = false;
    }
    if (arms.size() != flow.regions().size()) {
      throw program.error(0, "the head does not fit the regions");
    }
    int outer = loopWidth;
    loopWidth = flow.isLoop() ? wires.length : outer;
    for (int i = 0; i < arms.size(); i++) {
      block(flow.regions().get(i), wires, arms.get(i));
    }
    loopWidth = outer;
    Block unrolled = flow.unrolled();
    scope
        .out
        .at(position)
        .addFlow(
            flow.kind(),
            head,
            arms.stream().map(arm -> arm.out).toList(),
            unrolled == null ? null : scope.out.inner().inline(unrolled, wires),
            wires);
  }

  /** Returns the statement with nothing in its regions. */
  private String skeleton(ControlFlow flow) {
    ControlFlow spelled = Spelled.inIr(flow);
    // The line break ends a comment.
    String header = spelled.header() + "\n";
    StringBuilder cases = new StringBuilder();
    for (String label : spelled.labels()) {
      cases.append(label.isEmpty() ? "default {}" : "case " + label + "\n{}");
    }
    return switch (flow.kind()) {
      case IF -> "if (" + header + ") {}" + (flow.regions().size() == 2 ? " else {}" : "");
      case WHILE -> "while (" + header + ") {}";
      case FOR -> "for " + header + "{}";
      case SWITCH -> "switch (" + header + ") {" + cases + "}";
      case BOX ->
          header.isBlank() || header.startsWith("[")
              ? "box" + header + "{}"
              : "box[" + header + "] {}";
      case SCOPE -> "{}";
    };
  }

  private Subroutine subroutine(Subroutine given, Scope scope) {
    if (scope.parent != null
        || !(parse("def " + given.header() + "\n{}") instanceof SubroutineContext signature)) {
      throw program.error(0, "a subroutine must stand at the top level");
    }
    return new Routines(program)
        .define(
            signature,
            scope,
            body -> {
              int[] wires = body.out.everyWire();
              if (wires.length != given.body().wireCount()) {
                throw program.error(0, "the subroutine has other qubits than its body");
              }
              block(given.body(), wires, body);
            });
  }
}
