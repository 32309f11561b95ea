package dev.qpare.grammar.qir.writing;

import dev.qpare.grammar.qir.syntax.HostCall;
import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects.Cell;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Statement.Jump;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.RuntimeGates;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a circuit's operations as basic blocks. */
final class Body {
  private static final Type WIDE = Type.of(Type.Kind.INT);

  private final Emitter out;
  private final Imports imports;
  private final Variables variables;
  private final Instructions instructions;
  private final Records records;
  private final Map<String, LlvmType> handles = new HashMap<>();
  private @Nullable Loop loop;
  private int depth;
  private boolean ended;

  private record Loop(Edges next, Edges exit) {}

  Body(
      Emitter out,
      Imports imports,
      Variables variables,
      Instructions instructions,
      Records records) {
    this.out = out;
    this.imports = imports;
    this.variables = variables;
    this.instructions = instructions;
    this.records = records;
  }

  /** Finds the variables that hold pointers from the runtime. */
  void prepare(Block block) {
    for (int op = 0; op < block.size(); op++) {
      HostCall call = HostCall.in(block.instruction(op));
      if (call != null && imports.declared(call.function()).result().is(LlvmType.Kind.POINTER)) {
        handles.put(call.result(), imports.declared(call.function()).result());
      }
      block.instruction(op).regions().forEach(this::prepare);
    }
  }

  /** Writes some operations of a block whose wire i is the qubit {@code wires[i]}. */
  void write(Block block, int[] wires, IntPredicate wanted) {
    BitSet fused = new BitSet();
    for (int op = 0; op < block.size() && out.isOpen() && !ended; op++) {
      if (!wanted.test(op) || fused.get(op)) {
        continue;
      }
      try {
        int[] operands = Draft.wiresOf(block, op, wires);
        if (block.instruction(op) instanceof Measure measure) {
          int next = block.use(block.result(op, 0));
          boolean resets =
              instructions.fusesResets()
                  && next != Block.NONE
                  && block.instruction(next) instanceof Reset;
          fused.set(resets ? next : op);
          measure(measure.bit(), operands[0], resets);
        } else {
          operation(block.instruction(op), block.angles(op), operands);
        }
      } catch (CircuitException fault) {
        throw fault.position().line() > 0
            ? fault
            : new CircuitException(String.valueOf(fault.getMessage()), block.position(op));
      }
    }
  }

  /** A bit stays in its result unless that might be one which nothing has written. */
  private void measure(Expression bit, int wire, boolean resets) {
    Cell cell = bit == Atom.ABSENT ? null : Variables.cells(bit).get(0);
    Held result = variables.result(cell);
    instructions.measure(wire, result, resets);
    if (cell != null) {
      boolean stays =
          variables.hasResult(cell)
              && (depth == 0 || Variables.IN_RESULT.equals(variables.values.get(cell)));
      variables.values.put(cell, stays ? Variables.IN_RESULT : variables.readResult(result));
    }
  }

  private void operation(Instruction instruction, List<Angle> angles, int[] wires) {
    HostCall call = HostCall.in(instruction);
    if (instruction instanceof Gate || instruction instanceof GateCall) {
      instructions.gate(instruction, angles, wires);
    } else if (instruction instanceof Reset) {
      instructions.reset(wires[0]);
    } else if (instruction instanceof Barrier) {
      instructions.barrier(wires);
    } else if (instruction instanceof ControlFlow flow) {
      flow(flow, wires);
    } else if (instruction instanceof Statement statement) {
      statement(statement, wires);
    } else if (call != null) {
      records.call(call, wires);
    } else if (instruction instanceof Verbatim kept) {
      throw Numbers.refusal("the statement '" + kept.text() + "'");
    }
    // Each call of a subroutine is either opened or refused, so its definition can go.
  }

  private void statement(Statement statement, int[] wires) {
    if (statement instanceof Statement.Declare declare) {
      declare(declare.variable(), declare.value());
    } else if (statement instanceof Statement.Assign assign) {
      Operator operator = assign.operator();
      variables.assign(
          assign.target(),
          operator == null
              ? assign.value()
              : new Expression.Binary(operator, assign.target(), assign.value()));
    } else if (statement instanceof Jump jump && jump.kind() == Jump.Kind.END && depth == 0) {
      ended = true;
    } else if (statement instanceof Jump jump && loop != null && jump.kind() != Jump.Kind.END) {
      (jump.kind() == Jump.Kind.BREAK ? loop.exit() : loop.next()).jump();
    } else if (statement instanceof Statement.Action action
        && action.kind() == Statement.Action.Kind.BARRIER) {
      instructions.barrier(wires);
    } else if (!(statement instanceof Statement.Apply gate && apply(gate, wires))) {
      throw Numbers.refusal("the statement '" + statement + "'");
    }
  }

  private void declare(Variable variable, Expression value) {
    LlvmType handle = handles.get(variable.name());
    if (handle != null) {
      variables.values.put(new Cell(variable, 0), Held.named("null", handle));
    } else if (variable.value() == Atom.ABSENT) {
      variables.declare(variable);
      if (value != Atom.ABSENT) {
        variables.assign(variable, value);
      }
    }
  }

  private boolean apply(Statement.Apply gate, int[] wires) {
    int[] operands = RuntimeGates.fixedQubits(gate);
    Block gates =
        operands == null || gate.duration() != Atom.ABSENT
            ? null
            : RuntimeGates.gatesInSymbols(gate, Angle::ofSymbol);
    if (operands != null && gates != null) {
      instructions.gates(gates, IntStream.of(operands).map(operand -> wires[operand]).toArray());
    }
    return gates != null;
  }

  private void flow(ControlFlow flow, int[] wires) {
    Set<Cell> cells = new LinkedHashSet<>();
    flow.regions().forEach(region -> prepareWrites(region, cells));
    depth++;
    switch (flow.kind()) {
      case IF, SWITCH -> branches(flow, wires, cells);
      case WHILE -> whileLoop(flow, wires, cells);
      case FOR -> forLoop(flow, wires, cells);
      case BOX, SCOPE -> {
        if (flow.head().value() != Atom.ABSENT) {
          throw Numbers.refusal("a box with a duration");
        }
        region(flow.regions().get(0), wires);
      }
    }
    depth--;
  }

  /**
   * Adds the outer cells that a region may change, and takes assigned bits out of their results.
   */
  private void prepareWrites(Block region, Set<Cell> cells) {
    for (int op = 0; op < region.size(); op++) {
      Instruction instruction = region.instruction(op);
      HostCall call = HostCall.in(instruction);
      List<Cell> written = List.of();
      if (instruction instanceof Statement.Assign assign) {
        written = Variables.cells(assign.target());
      } else if (instruction instanceof Measure measure && measure.bit() != Atom.ABSENT) {
        written = Variables.cells(measure.bit());
      } else if (call != null && !call.result().isEmpty()) {
        written = List.of(records.cell(call.result()));
      }
      for (Cell cell : written) {
        if (variables.values.containsKey(cell)) {
          cells.add(cell);
          if (instruction instanceof Statement && !variables.writesResults()) {
            variables.values.put(cell, variables.read(cell));
          }
        }
      }
      instruction.regions().forEach(inner -> prepareWrites(inner, cells));
    }
  }

  private void region(Block region, int[] wires) {
    write(region, wires, any -> true);
    for (int op = 0; op < region.size(); op++) {
      if (region.instruction(op) instanceof Statement.Declare local) {
        Variables.cells(local.variable()).forEach(variables.values::remove);
      }
    }
  }

  private Edges edges(String purpose, Collection<Cell> cells) {
    return new Edges(purpose, out, variables.values, cells);
  }

  /** Goes on in a new block if a condition holds, and otherwise along an edge. */
  private void enterIf(Held condition, Edges otherwise) {
    String label = out.label("then");
    otherwise.arrive();
    out.branch(condition, label, otherwise.label);
    out.open(label);
  }

  private void branches(ControlFlow flow, int[] wires, Set<Cell> cells) {
    List<Block> regions = flow.regions();
    boolean isIf = flow.kind() == ControlFlow.Kind.IF;
    int fallback = isIf ? (regions.size() == 2 ? 1 : -1) : flow.head().cases().indexOf(List.of());
    List<Integer> tested =
        IntStream.range(0, regions.size()).filter(i -> i != fallback).boxed().toList();
    Edges after = edges("after", cells);
    for (int i = 0; i < tested.size(); i++) {
      Held condition =
          isIf ? variables.truth(flow.head().value()) : matches(flow.head(), tested.get(i));
      Edges otherwise = fallback < 0 && i == tested.size() - 1 ? after : edges("else", cells);
      enterIf(condition, otherwise);
      region(regions.get(tested.get(i)), wires);
      after.jump();
      if (otherwise != after) {
        otherwise.open(false);
      }
    }
    if (fallback >= 0) {
      region(regions.get(fallback), wires);
    }
    after.jump();
    after.open(false);
  }

  private Held matches(ControlFlow.Head head, int region) {
    Held any = Held.of(false);
    for (Expression label : head.cases().get(region)) {
      Held equal = variables.truth(new Expression.Binary(Operator.EQUAL, head.value(), label));
      any = variables.numbers.logic(Operator.BIT_OR, any, equal);
    }
    return any;
  }

  private void round(Block body, int[] wires, Edges next, Edges exit) {
    Loop outer = loop;
    loop = new Loop(next, exit);
    region(body, wires);
    next.jump();
    loop = outer;
  }

  private Edges head(Collection<Cell> cells) {
    Edges head = edges("loop", cells);
    out.loops = true;
    head.jump();
    head.open(true);
    return head;
  }

  private void whileLoop(ControlFlow flow, int[] wires, Set<Cell> cells) {
    Edges head = head(cells);
    Edges exit = edges("exit", cells);
    Held condition = variables.truth(flow.head().value());
    if (!condition.equals(Held.of(true))) {
      enterIf(condition, exit);
    }
    round(flow.regions().get(0), wires, head, exit);
    exit.open(false);
  }

  private void forLoop(ControlFlow flow, int[] wires, Set<Cell> cells) {
    Variable index = Objects.requireNonNull(flow.head().index());
    Expression.Range range = flow.head().value() instanceof Expression.Range given ? given : null;
    Long step =
        range == null
            ? null
            : range.step() == Atom.ABSENT
                ? Long.valueOf(1)
                : variables.value(range.step()).constant();
    if (range == null || step == null || step == 0 || index.type().is(Type.Kind.BIT)) {
      throw Numbers.refusal("the loop on '" + flow.header() + "'");
    }
    Numbers numbers = variables.numbers;
    Held count = variables.cast(range.first(), WIDE);
    Held last = variables.cast(range.last(), WIDE);
    Edges exit = edges("exit", cells);
    Cell own = new Cell(index, 0);
    if (count.equals(last)) {
      variables.values.put(own, numbers.cast(count, index.type()));
      round(flow.regions().get(0), wires, exit, exit);
    } else {
      Cell counter = new Cell(Variable.of("<" + index + ">", WIDE), 0);
      variables.values.put(counter, count);
      Edges head = head(Stream.concat(cells.stream(), Stream.of(counter)).toList());
      count = variables.read(counter);
      enterIf(
          numbers.binary(step > 0 ? Operator.AT_MOST : Operator.AT_LEAST, count, last, Held.WIDE),
          exit);
      variables.values.put(own, numbers.cast(count, index.type()));
      Edges next = edges("next", cells);
      round(flow.regions().get(0), wires, next, exit);
      next.open(false);
      if (out.isOpen()) {
        variables.values.put(
            counter, numbers.binary(Operator.PLUS, count, Held.of(step), Held.WIDE));
        head.jump();
      }
    }
    variables.values.remove(own);
    exit.open(false);
  }
}
