package dev.qpare.testkit;

import dev.qpare.ir.Gate;
import dev.qpare.testkit.Names.Qubits;
import dev.qpare.testkit.Names.Variable;
import dev.qpare.testkit.Syntax.Expression;
import dev.qpare.testkit.Syntax.Statement;
import dev.qpare.testkit.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Runs a program's statements along one branch. */
final class Machine {
  /** How a statement was left. */
  private enum Exit {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN
  }

  /** Unlike the other jumps, {@code end} also leaves the expressions that called its subroutine. */
  private static final class End extends RuntimeException {
    private static final long serialVersionUID = 1L;

    End() {
      super(null, null, false, false);
    }
  }

  private static final int ENDLESS = 1000;

  final Branch branch;
  final Trial trial;
  final Map<String, Type> inputs = new TreeMap<>();
  int declaredQubits;

  private final Names globals = new Names(null);
  private final Map<String, Variable> results = new TreeMap<>();
  private GateApplication gates;
  private @Nullable Value returned;

  Machine(Branch branch, Trial trial) {
    this.branch = branch;
    this.trial = trial;
    gates = new GateApplication(branch.state, 0, 0);
  }

  /** Returns the global bits that end as 1 and the other outputs, such as {@code c[1] d n=3}. */
  String run(List<Statement> program) {
    try {
      Evaluator top = new Evaluator(this, globals, Program.firstWires(branch.state.qubits()));
      if (all(program, top) != Exit.NEXT) {
        throw new IllegalArgumentException("a jump has nothing to leave");
      }
      return result();
    } catch (End end) {
      return result();
    }
  }

  private String result() {
    SortedSet<String> words = new TreeSet<>();
    results.forEach(
        (name, variable) -> {
          if (variable.type().kind() == Kind.BIT) {
            for (int i = 0; i < variable.cells().size(); i++) {
              if (variable.cells().get(i).content == 1) {
                words.add(variable.cells().size() == 1 ? name : name + "[" + i + "]");
              }
            }
          } else if (variable.isSet()) {
            Value value = variable.get();
            words.add(name + "=" + (value.type().isReal() ? "" + value.real() : value.whole()));
          }
        });
    return String.join(" ", words);
  }

  private Exit all(List<Statement> statements, Evaluator here) {
    for (Statement statement : statements) {
      Exit exit = execute(statement, here);
      if (exit != Exit.NEXT) {
        return exit;
      }
    }
    return Exit.NEXT;
  }

  private Exit execute(Statement statement, Evaluator here) {
    if (statement instanceof Syntax.OnWires operation) {
      List<Integer> wires = operation.wires().stream().map(here.operands()::get).toList();
      return execute(operation.statement(), new Evaluator(this, here.names(), wires));
    } else if (statement instanceof Syntax.Scoped scoped) {
      return all(scoped.statements(), here.inNewScope());
    } else if (statement instanceof Syntax.If choice) {
      boolean holds = here.value(choice.condition()).isTrue();
      return execute(holds ? choice.then() : choice.otherwise(), here);
    } else if (statement instanceof Syntax.Switch choice) {
      return execute(chosen(choice, here), here);
    } else if (statement instanceof Syntax.For loop) {
      return forLoop(loop, here);
    } else if (statement instanceof Syntax.While loop) {
      return whileLoop(loop, here);
    } else if (statement instanceof Syntax.Jump jump) {
      returned = jump.value() == null ? null : here.value(jump.value());
      return switch (jump.keyword()) {
        case "break" -> Exit.BREAK;
        case "continue" -> Exit.CONTINUE;
        case "return" -> Exit.RETURN;
        default -> throw new End();
      };
    }
    step(statement, here);
    return Exit.NEXT;
  }

  private void step(Statement statement, Evaluator here) {
    if (statement instanceof Syntax.Declare declaration) {
      declare(declaration, here);
    } else if (statement instanceof Syntax.Alias alias) {
      here.names().declare(alias.name(), here.meaning(alias.target()));
    } else if (statement instanceof Syntax.DefineGate gate) {
      here.names().declare(gate.name(), new Names.Definition(gate));
    } else if (statement instanceof Syntax.DefineSubroutine subroutine) {
      here.names().declare(subroutine.name(), new Names.Definition(subroutine));
    } else if (statement instanceof Syntax.Assign assignment) {
      here.variable(assignment.target()).set(here.value(assignment.value()));
    } else if (statement instanceof Syntax.Evaluate evaluation) {
      here.value(evaluation.expression());
    } else if (statement instanceof Syntax.Reset reset) {
      for (int wire : here.qubits(reset.qubits()).wires()) {
        if (branch.measure(wire) && branch.isLive()) {
          branch.state.apply(Unitary.of(Gate.X.matrix()), new int[] {wire}, 0, 0);
        }
      }
    } else if (statement instanceof Syntax.ApplyGate gate) {
      // An angle may call a subroutine, so it is evaluated once, and also where gates are skipped.
      List<Expression> angles =
          gate.angles().stream()
              .<Expression>map(angle -> new Syntax.Literal(here.value(angle)))
              .toList();
      if (branch.isLive()) {
        gates.apply(
            new Syntax.ApplyGate(gate.modifiers(), gate.name(), angles, gate.operands()), here);
      }
    } else if (branch.isLive() && statement instanceof Syntax.BlockGate gate) {
      int[] wires = here.operands().stream().mapToInt(wire -> wire).toArray();
      new Run(branch.state, 0, true).binding(here::symbol).apply(gate.block(), gate.op(), wires);
    }
  }

  private void declare(Syntax.Declare declaration, Evaluator here) {
    String name = declaration.name();

    if (declaration.type().keyword().equals("qubit")) {
      int first = declaredQubits;
      declaredQubits += here.size(declaration.type());
      List<Integer> wires = Program.firstWires(declaredQubits).subList(first, declaredQubits);
      here.names().declare(name, new Qubits(wires, declaration.type().width() == null));
      return;
    }
    Type type = here.type(declaration.type());
    Variable variable = Variable.unset(type);
    boolean globalBits = type.kind() == Kind.BIT && here.names() == globals;
    if (declaration.qualifier().equals("input")) {
      inputs.put(name, type);
      variable.set(trial.input(name, type));
    } else if (declaration.value() != null) {
      variable.set(here.value(declaration.value()));
    } else if (globalBits) {
      variable.set(Value.of(0));
    }
    if (declaration.qualifier().equals("output")
        || (globalBits && !declaration.qualifier().equals("const"))) {
      results.put(name, variable);
    }
    here.names().declare(name, variable);
  }

  private static Statement chosen(Syntax.Switch choice, Evaluator here) {
    long value = here.value(choice.value()).integer();
    Statement otherwise = Syntax.NOTHING;
    for (Syntax.Case option : choice.cases()) {
      if (option.labels().stream().anyMatch(label -> here.value(label).integer() == value)) {
        return option.body();
      }
      otherwise = option.labels().isEmpty() ? option.body() : otherwise;
    }
    return otherwise;
  }

  private Exit forLoop(Syntax.For loop, Evaluator here) {
    Type type = here.type(loop.variable().type());
    for (Value value : here.members(loop.values())) {
      Evaluator inside = here.inNewScope();
      inside.names().declare(loop.variable().name(), Variable.holding(value.as(type)));
      Exit exit = execute(loop.body(), inside);
      if (exit == Exit.BREAK || exit == Exit.RETURN) {
        return exit == Exit.BREAK ? Exit.NEXT : exit;
      }
    }
    return Exit.NEXT;
  }

  private Exit whileLoop(Syntax.While loop, Evaluator here) {
    for (int round = 0; round < trial.rounds() && here.value(loop.condition()).isTrue(); round++) {
      Exit exit = execute(loop.body(), here);
      if (exit == Exit.BREAK || exit == Exit.RETURN) {
        return exit == Exit.BREAK ? Exit.NEXT : exit;
      } else if (branch.isNegligible()) {
        throw new End();
      } else if (round == ENDLESS) {
        throw new IllegalArgumentException("a loop has not ended in " + ENDLESS + " rounds");
      }
    }
    return Exit.NEXT;
  }

  /** A definition sees the global names, and none of its caller's. */
  Evaluator insideDefinition(List<Integer> wires) {
    return new Evaluator(this, new Names(globals), wires);
  }

  void runGateBody(List<Statement> body, Evaluator inside, GateApplication controlled) {
    GateApplication outer = gates;
    gates = controlled;
    all(body, inside);
    gates = outer;
  }

  /** Returns the subroutine's result, or false if it has none. */
  Value call(Syntax.DefineSubroutine callee, List<Expression> arguments, Evaluator caller) {
    if (arguments.size() != callee.parameters().size()) {
      throw new IllegalArgumentException(callee.name() + " has another number of parameters");
    }
    List<Integer> wires = new ArrayList<>();
    Evaluator outside = insideDefinition(List.of());
    Evaluator inside = insideDefinition(wires);
    for (int i = 0; i < arguments.size(); i++) {
      Syntax.Parameter parameter = callee.parameters().get(i);
      if (parameter.type().keyword().equals("qubit")) {
        List<Integer> given = caller.qubits(arguments.get(i)).wires();
        if (given.size() != outside.size(parameter.type())
            || given.stream().anyMatch(wires::contains)) {
          throw new IllegalArgumentException(callee.name() + " cannot take the qubits " + given);
        }
        wires.addAll(given);
        inside
            .names()
            .declare(parameter.name(), new Qubits(given, parameter.type().width() == null));
      } else {
        Value value = caller.value(arguments.get(i)).as(outside.type(parameter.type()));
        inside.names().declare(parameter.name(), Variable.holding(value));
      }
    }
    Exit exit = execute(callee.body(), inside);
    if (callee.result() == null && (exit == Exit.NEXT || exit == Exit.RETURN)) {
      return Value.of(false);
    } else if (callee.result() == null || exit != Exit.RETURN || returned == null) {
      throw new IllegalArgumentException(callee.name() + " does not return as it says");
    }
    return returned.as(outside.type(callee.result()));
  }
}
