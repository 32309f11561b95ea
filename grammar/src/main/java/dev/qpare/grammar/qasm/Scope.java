package dev.qpare.grammar.qasm;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Register;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.Evaluator;
import dev.qpare.ir.evaluation.Literals;
import dev.qpare.ir.evaluation.LocalNames;
import dev.qpare.ir.evaluation.Quantity;
import dev.qpare.ir.evaluation.Selection;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The names visible in a block, and the operations read into it. A name stands for an expression: a
 * variable, qubits, or whatever an alias was made of.
 */
final class Scope {
  final Program program;
  final @Nullable Scope parent;
  final Draft out;

  /** The outermost scope of the gate whose body this is in, if any. */
  @Nullable Scope gate;

  /** The subroutine that this is in, if any. */
  @Nullable Routine routine;

  /** In a gate's outermost scope, the values of its parameters. */
  final Map<Variable, Quantity> arguments = new HashMap<>();

  /** By how much a gate's phase is greater under the specification's U than under Qiskit's. */
  Angle disputedPhase = Angle.ZERO;

  /** Whether the block may run many times, which multiplies whatever its angles are moved by. */
  boolean repeats;

  boolean inLoop;

  /** Whether calls of gates are only checked and counted, as when a definition is first read. */
  boolean dry;

  /** Whether gates, measurements and resets become statements, which passes leave alone. */
  boolean kept;

  /** Whether this is in a box that the device is to run word for word. */
  boolean verbatim;

  /** Whether this is in {@code durationof}, whose statements do not run. */
  boolean timed;

  private final Map<String, Expression> names = new HashMap<>();
  // What the variables declared here are called in the IR.
  private final Set<String> spellings = new HashSet<>();
  private final boolean definition;

  /** Starts the global scope. */
  Scope(Program program) {
    this.program = program;
    parent = null;
    out = new Draft(program::claimEveryWire);
    definition = false;
  }

  private Scope(Scope parent, Draft out, boolean definition) {
    program = parent.program;
    this.parent = parent;
    this.out = out;
    this.definition = definition || parent.definition;
    gate = parent.gate;
    routine = parent.routine;
    repeats = definition || parent.repeats;
    inLoop = parent.inLoop;
    dry = parent.dry;
    kept = parent.kept;
    verbatim = parent.verbatim;
    timed = parent.timed;
  }

  /** Returns the scope of a block inside this one. */
  Scope inner() {
    return new Scope(this, out.inner(), false);
  }

  /** Returns the scope of a loop's body. */
  Scope loop() {
    Scope inner = inner();
    inner.repeats = true;
    inner.inLoop = true;
    return inner;
  }

  /** Returns the scope of a gate's or a subroutine's body, which has wires of its own. */
  Scope definition(IntSupplier width) {
    return new Scope(this, new Draft(width), true);
  }

  boolean inDefinition() {
    return definition;
  }

  /** A branch may guard what some arguments make a fault, so only the outermost scope has them. */
  Evaluator evaluator() {
    return arguments.isEmpty() ? Evaluator.OF_CONSTANTS : new Evaluator(arguments::get, null);
  }

  static Qubits qubits(Register register, int first) {
    return new Qubits(Selection.listOf(register.size(), i -> first + i), register.scalar());
  }

  @Nullable Expression find(String name) {
    Expression meaning = names.get(name);
    if (meaning != null || parent != null) {
      return meaning != null || parent == null ? meaning : parent.find(name);
    }
    Program.Span span = program.registers.get(name);
    if (span != null) {
      return names.computeIfAbsent(
          name,
          key ->
              span.first() < 0
                  ? Variable.of(span.register())
                  : qubits(span.register(), span.first()));
    }
    return switch (name) {
      case "pi", "π" -> Atom.PI;
      case "tau", "τ" -> new Expression.Binary(Operator.TIMES, Expression.of(2), Atom.PI);
      case "euler", "ℇ" -> Literals.decimal(BigDecimal.valueOf(Math.E));
      case "true", "false" -> Expression.of(name.equals("true"));
      case "JOB_shotnum" ->
          program.habits.isQuantinuum()
              ? Variable.of(name, Type.of(Type.Kind.UINT), Variable.Role.INPUT)
              : null;
      default -> program.undeclaredBits ? Variable.of(name, Type.of(Type.Kind.UNKNOWN)) : null;
    };
  }

  Expression require(int at, String name) {
    Expression meaning = find(name);
    if (meaning == null) {
      throw program.error(
          at,
          program.routines.containsKey(name)
              ? "'" + name + "' is a subroutine, and has a value only when it is called"
              : "'" + name + "' is not declared" + Spelling.hint(name, visibleNames()));
    }
    if (definition && !isLocal(name)) {
      if (meaning.type().is(Type.Kind.QUBIT)) {
        throw program.error(at, "'" + name + "' is not a parameter of this definition");
      } else if (gate != null && meaning.holds(Scope::isChangeable)) {
        throw program.error(at, "a gate cannot read the variable '" + name + "'; pass it an angle");
      }
    }
    return meaning;
  }

  private static boolean isChangeable(Expression node) {
    return node instanceof Variable variable
        && (variable.role() == Variable.Role.PLAIN || variable.role() == Variable.Role.OUTPUT)
        && !variable.type().is(Type.Kind.ARRAY);
  }

  private Set<String> visibleNames() {
    Set<String> all =
        parent == null ? new HashSet<>(program.registers.keySet()) : parent.visibleNames();
    all.addAll(names.keySet());
    return all;
  }

  boolean isLocal(String name) {
    return parent != null && (names.containsKey(name) || parent.isLocal(name));
  }

  /** Gives a name a meaning that is no new variable. */
  void alias(int at, String name, Expression meaning) {
    if (names.containsKey(name) || (parent == null && program.isGlobal(name))) {
      throw program.error(at, "'" + name + "' is already declared");
    }
    names.put(name, meaning);
    if (parent == null) {
      program.globalNames.add(name);
    }
  }

  /** Declares a variable, and returns it under the name that it has in the IR. */
  Variable declare(int at, Variable written) {
    Variable variable = parent == null ? written : unhidden(written);
    alias(at, written.name(), variable);
    return variable;
  }

  /** Returns a variable under a name that hides no other. */
  Variable unhidden(Variable written) {
    if (gate != null) {
      // It is never written out, and must not be taken for an input among the gate's arguments.
      return written.named(claim(written.name() + "'", false));
    }
    boolean qubits = written.type().is(Type.Kind.QUBIT);
    String name = claim(written.name(), qubits);
    if (parent == null) {
      program.globalNames.add(name);
    } else {
      program.noteLocal(written.name(), name, qubits);
    }
    return written.named(name);
  }

  private String claim(String wanted, boolean qubits) {
    String name = LocalNames.free(wanted, each -> spells(each) || program.wouldHide(each, qubits));
    spellings.add(name);
    return name;
  }

  private boolean spells(String name) {
    return spellings.contains(name) || (parent != null && parent.spells(name));
  }

  /** Returns the draft, set to give the next operations a statement's position. */
  Draft at(int offset) {
    // A call's gates take the position of the call.
    return gate != null || program.marks != null ? out : out.at(program.position(offset));
  }

  void add(int at, Statement statement) {
    noteWrites(
        statement instanceof Statement.Declare declare
            ? declare.value().effects()
            : statement.effects());
    program.count(at, dry ? 0 : 1);
    at(at).add(statement);
  }

  void noteWrites(Effects effects) {
    effects.writes().forEach(cell -> program.varies(cell.variable()));
  }
}
