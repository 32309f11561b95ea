package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Statement.Action;
import dev.qpare.ir.Statement.Jump;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.Quantity;
import dev.qpare.ir.evaluation.RuntimeGates;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.passes.checker.Symbols;
import dev.qpare.passes.checker.methods.Amplitudes;
import dev.qpare.passes.checker.programs.Values.Value;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a small program in primitives on one state, along every outcome. It makes each call itself,
 * and so owes nothing to the code that opens calls and loops.
 */
final class Execution {
  private static final double IMPOSSIBLE = 1e-13;
  private static final int MOST_STATEMENTS = 2_000;
  private static final long MOST_WAITING_AMPLITUDES = 1 << 25;
  private static final int WORK_PER_STEP = 200;
  private static final int WORK_PER_STATEMENT = 20_000;
  private static final int WORK_PER_COLLAPSE = 10_000;

  /** Takes the end of each run. */
  interface Ends {
    /**
     * Takes one run.
     *
     * @param state not normalised: its squared norm is the odds of the run
     * @param memory the values that it leaves
     * @param waiting by qubit, the bit of a last measurement that is still to be made
     * @param collapsed whether the run has measured or reset
     */
    void accept(double[] state, Memory memory, Map<Integer, String> waiting, boolean collapsed);
  }

  /**
   * A block that runs.
   *
   * @param wires the place of each wire
   * @param loop the loop whose body it is, if any
   * @param values those of the loop's variable, if it has one
   * @param afterLoop what follows that loop
   * @param call the call whose body it is, if any
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Site(
      Block block,
      int[] wires,
      @Nullable ControlFlow loop,
      List<Value> values,
      @Nullable Todo afterLoop,
      @Nullable Invocation call) {
    static Site of(Block block, int[] wires) {
      return new Site(block, wires, null, List.of(), null, null);
    }
  }

  /** A call under way, and the caller's variables. */
  private record Invocation(Expression.Call call, Memory caller) {}

  /** What is left to do: a round of a block from an operation on, its later rounds, the rest. */
  private record Todo(Site site, int op, int round, @Nullable Todo rest) {
    Todo next() {
      return new Todo(site, op + 1, round, rest);
    }

    int[] operands() {
      return Draft.wiresOf(site.block(), op, site.wires());
    }
  }

  private static final class Run {
    final double[] state;
    final Memory memory;
    @Nullable Todo todo;
    boolean collapsed;
    int statements;

    Run(double[] state, Memory memory, @Nullable Todo todo) {
      this.state = state;
      this.memory = memory;
      this.todo = todo;
    }
  }

  // Where a subroutine keeps what it is about to return.
  private static final String RESULT = "<result>";

  private final Site top;
  private final Map<String, Subroutine> subroutines;
  private final Symbols symbols;
  private final BitSet lastMeasurements = new BitSet();
  private final Map<Integer, String> waiting = new HashMap<>();
  private final Deque<Run> runs = new ArrayDeque<>();
  private double workLeft;

  /** The places give each used wire its qubit in the state. */
  Execution(Block body, int[] places, Symbols symbols, double work) {
    top = Site.of(body, places);
    subroutines = Subroutines.of(body);
    this.symbols = symbols;
    workLeft = work;
    if (!body.effects().mayLeave()) {
      deferLastMeasurements(body, places);
    }
  }

  private void deferLastMeasurements(Block body, int[] places) {
    BitSet used = new BitSet();
    Set<String> written = new HashSet<>();
    for (int op = body.size() - 1; op >= 0; op--) {
      Instruction instruction = body.instruction(op);
      if (instruction instanceof ControlFlow || instruction instanceof Statement) {
        return;
      } else if (instruction instanceof Measure measure
          && written.add(nameOf(measure))
          && !used.get(body.wire(op, 0))) {
        lastMeasurements.set(op);
        waiting.put(places[body.wire(op, 0)], nameOf(measure));
      }
      for (int wire : instruction instanceof Barrier ? new int[0] : body.wires(op)) {
        used.set(wire);
      }
    }
  }

  private static String nameOf(Measure measure) {
    return measure.bit() instanceof Variable bit ? Memory.nameOf(bit, 0) : measure.target();
  }

  /** Returns false if the program holds something that cannot be run, or takes too long. */
  boolean run(double[] start, Memory memory, Ends ends) {
    runs.clear();
    runs.push(new Run(start.clone(), memory.copy(), new Todo(top, 0, 0, null)));
    while (!runs.isEmpty()) {
      Run run = runs.pop();
      while (run.todo != null) {
        workLeft -= run.state.length / 2.0 + WORK_PER_STEP;
        if (workLeft < 0
            || (long) runs.size() * start.length > MOST_WAITING_AMPLITUDES
            || !step(run, run.todo)) {
          return false;
        }
      }
      workLeft -= 10.0 * run.state.length;
      ends.accept(run.state, run.memory, waiting, run.collapsed || !waiting.isEmpty());
    }
    return true;
  }

  private boolean step(Run run, Todo todo) {
    Block block = todo.site().block();
    int op = todo.op();
    if (op == block.size()) {
      Amplitudes.rotate(run.state, 0, symbols.radians(block.globalPhase()));
      Invocation ended = todo.site().call();
      if (ended != null) {
        Value value = run.memory.read(Variable.of(RESULT, ended.call().type()));
        run.memory.leaveCall(ended.caller(), ended.call(), value);
      }
      return nextRound(run, todo.site(), todo.round() + 1, todo.rest());
    }
    run.todo = todo.next();
    Instruction instruction = block.instruction(op);
    if (block.gate(op) != null) {
      int first = 2 << todo.site().wires()[block.wire(op, 0)];
      int last = 2 << todo.site().wires()[block.wire(op, block.arity(op) - 1)];
      Amplitudes.apply(run.state, block, op, first, last, symbols);
      return true;
    } else if (instruction instanceof Measure measure) {
      return (todo.site().block() == top.block() && lastMeasurements.get(op))
          || collapse(run, todo.operands()[0], measure.bit(), false);
    } else if (instruction instanceof Reset) {
      return collapse(run, todo.operands()[0], Atom.ABSENT, true);
    } else if (instruction instanceof Barrier || instruction instanceof Subroutine) {
      return true;
    }
    workLeft -= WORK_PER_STATEMENT;
    if (run.statements++ >= MOST_STATEMENTS) {
      return false;
    }
    for (Expression part : instruction.expressions()) {
      Expression.Call call = run.memory.values().nextCall(part, each -> !run.memory.hasMade(each));
      if (call != null) {
        return call(run, todo, call);
      }
    }
    boolean done =
        instruction instanceof ControlFlow flow
            ? enter(run, todo, flow)
            : instruction instanceof Statement statement && follow(run, todo, statement);
    run.memory.endStatement();
    return done;
  }

  /** Runs a call and then its statement anew, which must not see what the call has written. */
  private boolean call(Run run, Todo todo, Expression.Call call) {
    Subroutine callee = subroutines.get(call.routine().name());
    Instruction statement = todo.site().block().instruction(todo.op());
    Effects effects = call.routine().effects();
    List<Expression> parts = statement.expressions();
    boolean alone =
        parts.get(parts.size() - 1) == call
            && Subroutines.plainCall(statement) != null
            && !(statement instanceof Statement.Assign assign
                && (assign.operator() != null || !(assign.target() instanceof Variable)));
    if (callee == null
        || callee.routine() == null
        || (!alone
            && effects.writes().stream()
                .anyMatch(
                    cell ->
                        parts.stream().anyMatch(part -> part.holds(cell.variable()::equals))))) {
      return false;
    }
    Values values = run.memory.values();
    List<Variable> parameters = callee.routine().parameters();
    Map<Variable, Value> given = new HashMap<>();
    IntStream.Builder wires = IntStream.builder();
    for (int i = 0; i < parameters.size(); i++) {
      Expression argument = call.arguments().get(i);
      int[] qubits = values.qubits(argument);
      Value value = Values.as(values.of(argument), argument.type(), parameters.get(i).type());
      if (qubits != null) {
        IntStream.of(qubits).forEach(operand -> wires.add(todo.operands()[operand]));
      } else if (value != null) {
        given.put(parameters.get(i), value);
      } else {
        return false;
      }
    }
    int[] places = wires.build().toArray();
    Invocation invocation = new Invocation(call, run.memory.enterCall());
    given.forEach((parameter, value) -> run.memory.write(parameter, value, parameter.type()));
    run.todo =
        new Todo(new Site(callee.body(), places, null, List.of(), null, invocation), 0, 0, todo);
    return IntStream.of(places).distinct().count() == callee.body().wireCount();
  }

  /** Stores the value, and goes to the end of the subroutine's body. */
  private boolean handBack(Run run, Todo todo, Expression value) {
    Todo body = todo;
    while (body != null && body.site().call() == null) {
      body = body.rest();
    }
    Invocation invocation = body == null ? null : body.site().call();
    if (body == null || invocation == null) {
      return false;
    }
    run.todo = new Todo(body.site(), body.site().block().size(), 0, body.rest());
    return value == Atom.ABSENT
        || assign(run, todo, Variable.of(RESULT, invocation.call().type()), value);
  }

  /** Starts a round of a {@code for} loop if it has one left, and otherwise goes on to the rest. */
  private static boolean nextRound(Run run, Site site, int round, @Nullable Todo rest) {
    Variable index = site.loop() == null ? null : site.loop().head().index();
    if (index == null || round >= site.values().size()) {
      run.todo = rest;
      return true;
    }
    run.todo = new Todo(site, 0, round, rest);
    return run.memory.write(index, site.values().get(round), Type.of(Type.Kind.UNKNOWN));
  }

  private boolean collapse(Run run, int qubit, Expression target, boolean reset) {
    int bit = 2 << qubit;
    run.collapsed = true;
    Run one = new Run(run.state.clone(), run.memory.copy(), run.todo);
    one.collapsed = true;
    one.statements = run.statements;
    Amplitudes.keep(one.state, bit, bit);
    Amplitudes.keep(run.state, bit, 0);
    if (reset) {
      Amplitudes.flip(one.state, 0, bit);
    }
    if (Amplitudes.norm(one.state) > IMPOSSIBLE) {
      runs.push(one);
    }
    if (Amplitudes.norm(run.state) <= IMPOSSIBLE) {
      run.todo = null;
    }
    workLeft -= WORK_PER_COLLAPSE;
    return store(run.memory, target, false) && store(one.memory, target, true);
  }

  private static boolean store(Memory memory, Expression target, boolean one) {
    return (target instanceof Variable variable && !variable.type().is(Type.Kind.BIT))
        ? memory.write(target, Value.of(one), Type.of(Type.Kind.BIT))
        : memory.record(target, one);
  }

  private boolean enter(Run run, Todo todo, ControlFlow flow) {
    Values values = run.memory.values();
    Expression head = flow.head().value();
    if (flow.kind() == ControlFlow.Kind.FOR) {
      List<Value> rounds = rounds(head, values);
      return rounds != null
          && nextRound(
              run,
              new Site(flow.regions().get(0), todo.operands(), flow, rounds, run.todo, null),
              0,
              run.todo);
    }
    Value value = values.of(head);
    int region =
        switch (flow.kind()) {
          case IF, WHILE -> value == null ? -1 : value.holds() ? 0 : 1;
          case SWITCH -> caseOf(flow, value, values);
          default -> flow.head().onlyReads() ? 0 : -1;
        };
    if (region >= 0 && region < flow.regions().size()) {
      Block body = flow.regions().get(region);
      run.todo =
          flow.isLoop()
              ? new Todo(
                  new Site(body, todo.operands(), flow, List.of(), run.todo, null), 0, 0, todo)
              : new Todo(Site.of(body, todo.operands()), 0, 0, run.todo);
    }
    return region >= 0;
  }

  private static @Nullable List<Value> rounds(Expression head, Values values) {
    List<Value> rounds = new ArrayList<>();
    if (head instanceof Expression.Members set) {
      for (Expression member : set.values()) {
        Value value = values.of(member);
        if (value == null) {
          return null;
        }
        rounds.add(value);
      }
      return rounds;
    }
    int[] range = head instanceof Expression.Range ? values.chosen(head, -1) : null;
    return range == null
        ? null
        : IntStream.of(range).mapToObj(i -> Value.of(BigInteger.valueOf(i), 0)).toList();
  }

  private static int caseOf(ControlFlow flow, @Nullable Value value, Values values) {
    List<List<Expression>> cases = flow.head().cases();
    for (int i = 0; i < cases.size(); i++) {
      for (Expression label : cases.get(i)) {
        Value equal = Values.binary(Operator.EQUAL, value, values.of(label));
        if (equal == null || equal.holds()) {
          return equal == null ? -1 : i;
        }
      }
    }
    int fallback = cases.indexOf(List.of());
    return value == null ? -1 : fallback < 0 ? cases.size() : fallback;
  }

  private boolean follow(Run run, Todo todo, Statement statement) {
    Values values = run.memory.values();
    if (statement instanceof Jump jump) {
      return jump.kind() == Jump.Kind.RETURN
          ? handBack(run, todo, jump.value())
          : jump(run, todo, jump.kind());
    } else if (statement instanceof Statement.Declare declare) {
      run.memory.declare(declare.variable());
      return declare.value() == Atom.ABSENT
          || declare.variable().value() != Atom.ABSENT
          || assign(run, todo, declare.variable(), declare.value());
    } else if (statement instanceof Statement.Assign assign) {
      Operator operator = assign.operator();
      Expression value =
          operator == null
              ? assign.value()
              : new Expression.Binary(operator, assign.target(), assign.value());
      return assign(run, todo, assign.target(), value);
    } else if (statement instanceof Statement.Evaluate evaluate) {
      return evaluate.value() instanceof Expression.Call
          || evaluate.value().effects().onlyReads()
          || assign(run, todo, Atom.ABSENT, evaluate.value());
    } else if (statement instanceof Statement.Apply gate) {
      return apply(run, todo, gate, values);
    } else if (statement instanceof Action action && action.kind() == Action.Kind.RESET) {
      int[] qubits = values.qubits(action.operands().get(0));
      return qubits != null && each(run, todo, qubits, i -> new Reset());
    }
    return statement.expressions().stream().allMatch(part -> part.effects().onlyReads());
  }

  private static boolean jump(Run run, Todo todo, Jump.Kind kind) {
    Todo loop = todo;
    while (loop != null && loop.site().loop() == null) {
      loop = loop.rest();
    }
    if (kind == Jump.Kind.END || loop == null) {
      run.todo = null;
      return kind == Jump.Kind.END;
    }
    run.todo = loop.site().afterLoop();
    return kind == Jump.Kind.BREAK || nextRound(run, loop.site(), loop.round() + 1, loop.rest());
  }

  private boolean assign(Run run, Todo todo, Expression target, Expression value) {
    Values values = run.memory.values();
    if (!(value instanceof Expression.Measurement measurement)) {
      return run.memory.write(target, values.of(value), value.type());
    }
    int[] qubits = values.qubits(measurement.qubits());
    if (qubits == null) {
      return false;
    }
    boolean whole = target == Atom.ABSENT || (qubits.length == 1 && target instanceof Variable);
    List<Expression> bits =
        whole ? Collections.nCopies(qubits.length, target) : run.memory.bits(target);
    return bits != null
        && bits.size() == qubits.length
        && (!whole || Math.abs(target.type().width()) == 1 || !target.type().is(Type.Kind.BIT))
        && each(run, todo, qubits, i -> new Measure(bits.get(i)));
  }

  /** Has an instruction run next on each of these operands. */
  private static boolean each(Run run, Todo todo, int[] operands, IntFunction<Instruction> step) {
    int[] places = todo.operands();
    BlockBuilder steps = new BlockBuilder(places.length);
    for (int i = 0; i < operands.length; i++) {
      steps.append(step.apply(i), List.of(), operands[i]);
    }
    run.todo = new Todo(Site.of(steps.build(), places), 0, 0, run.todo);
    return true;
  }

  private static boolean apply(Run run, Todo todo, Statement.Apply gate, Values values) {
    Block gates;
    try {
      gates = RuntimeGates.gates(gate, argument -> quantity(values.angle(argument)));
    } catch (ArithmeticException fault) {
      return false;
    }
    int[] places = todo.operands();
    int[] wires = new int[gate.qubits().size()];
    for (int i = 0; i < wires.length; i++) {
      int[] qubit = values.qubits(gate.qubits().get(i));
      if (qubit == null || qubit.length != 1) {
        return false;
      }
      wires[i] = places[qubit[0]];
    }
    if (gates == null || IntStream.of(wires).distinct().count() < wires.length) {
      return false;
    }
    run.todo = new Todo(Site.of(Expansion.toPrimitives(gates), wires), 0, 0, run.todo);
    return true;
  }

  private static @Nullable Quantity quantity(@Nullable Value value) {
    if (value == null) {
      return null;
    }
    return value.whole() != null ? Quantity.of(value.whole()) : Quantity.ofDecimal(value.real());
  }
}
