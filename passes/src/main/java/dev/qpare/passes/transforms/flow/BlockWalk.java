package dev.qpare.passes.transforms.flow;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.ir.evaluation.Subroutines;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Follows the paths through one block, to sum it up or to rewrite it. */
final class BlockWalk {
  // Polynomials are dear, so a long block is followed only near its statements.
  static final int LONGEST_WHOLE = 50_000;
  private static final int REACH = 1000;
  private static final int POLL_INTERVAL = 256;

  private final Block block;
  private final FlowFolding program;
  private final boolean rewriting;
  private final Paths paths;

  private final Map<Integer, Instruction> newStatements = new HashMap<>();
  private final Map<Integer, Boolean> constantControls = new HashMap<>();
  private boolean jumps;

  private BlockWalk(Block block, Polynomial[] entry, FlowFolding program, boolean rewriting) {
    this.block = block;
    this.program = program;
    this.rewriting = rewriting;
    paths = new Paths(entry);
  }

  static Relation summarize(Block block, FlowFolding program) {
    BlockWalk walk = new BlockWalk(block, Polynomial.variables(block.wireCount()), program, false);
    return !walk.visitAll() || walk.jumps
        ? Relation.unknown(block.wireCount(), true)
        : Relation.of(walk.paths.read(IntStream.range(0, block.wireCount()).toArray()));
  }

  /** Returns a block that is equal on the states that {@code entry} allows. */
  static Block rewrite(Block block, Polynomial[] entry, FlowFolding program) {
    BlockWalk walk = new BlockWalk(block, entry, program, true);
    walk.visitAll();
    return walk.rebuild();
  }

  private boolean visitAll() {
    BitSet followed = followed();
    for (int op = 0; op < block.size(); op++) {
      if (op % POLL_INTERVAL == 0 && program.context.shouldStop()) {
        program.skipped("the rest of the program, as time ran out");
        return false;
      }
      if (followed.get(op)) {
        visit(op);
      } else if (op == 0 || followed.get(op - 1)) {
        program.skipped("gates far from any statement, in blocks of over 50,000 operations");
        forgetWires(op, followed.nextSetBit(op));
      }
    }
    return true;
  }

  private BitSet followed() {
    BitSet followed = new BitSet();
    if (block.size() <= LONGEST_WHOLE) {
      followed.set(0, block.size());
      return followed;
    }
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof Verbatim
          || instruction instanceof Statement
          || !instruction.regions().isEmpty()) {
        followed.set(Math.max(0, op - REACH), op + REACH);
      }
    }
    return followed;
  }

  /** Gives up the wires of the operations from one to another, or with -1 to the end. */
  private void forgetWires(int from, int to) {
    BitSet wires = new BitSet();
    for (int op = from; op < (to < 0 ? block.size() : to); op++) {
      for (int i = 0; i < block.arity(op); i++) {
        wires.set(block.wire(op, i));
      }
    }
    wires.stream().forEach(wire -> paths.overwrite(wire, paths.unknown()));
  }

  private void visit(int op) {
    Instruction instruction = block.instruction(op);
    int[] wires = block.wires(op);
    if (instruction instanceof Gate gate) {
      if (gate == Gate.CX && paths.value(wires[0]).isConstant()) {
        constantControls.put(op, paths.value(wires[0]).hasConstant());
      }
      visitGate(block, op, gate, wires, op);
    } else if (instruction instanceof Measure) {
      paths.read(wires);
    } else if (instruction instanceof Reset) {
      paths.overwrite(wires[0], Polynomial.ZERO);
    } else if (instruction instanceof ControlFlow flow) {
      visitFlow(op, flow, wires);
    } else if (instruction instanceof Statement || instruction instanceof Verbatim) {
      if (!program.endsSubroutine(block, op) || !Statements.onlyReturns(instruction)) {
        visitStatement(op, wires);
      }
    } else if (instruction instanceof Subroutine subroutine) {
      Polynomial[] entry = Polynomial.variables(subroutine.body().wireCount());
      rewriteRegions(op, body -> rewrite(body, entry, program));
    } else {
      apply(Relation.unknown(wires.length, false), wires);
    }
  }

  /** Follows a gate of this block, or, with no {@code movableOp}, one of a decomposition. */
  private void visitGate(Block source, int op, Gate gate, int[] wires, int movableOp) {
    if (gate == Gate.CX) {
      paths.cnot(wires[0], wires[1]);
    } else if (gate == Gate.X) {
      paths.not(wires[0]);
    } else if (gate == Gate.H) {
      paths.hadamard(wires[0]);
    } else if (gate.isPhase()) {
      paths.rotate(wires[0], source.phaseOf(op), movableOp);
    } else {
      Block parts = gate.decomposition(source.angles(op));
      for (int part = 0; part < parts.size(); part++) {
        int[] onWires = IntStream.of(parts.wires(part)).map(operand -> wires[operand]).toArray();
        visitGate(parts, part, (Gate) parts.instruction(part), onWires, Block.NONE);
      }
    }
  }

  private void visitFlow(int op, ControlFlow flow, int[] wires) {
    Statements.Effect effect =
        Statements.of(flow, Relation.affineFacts(paths.read(wires)), program::relationOf);
    rewriteRegions(
        op,
        body -> {
          Polynomial[] entry = effect.atRegions().toArray(new Polynomial[0]);
          return rewrite(body, Relation.affineFacts(entry), program);
        });
    apply(effect.relation(), wires);
  }

  private void visitStatement(int op, int[] wires) {
    Effects effects = block.effects(op);
    Expression.Call call = Subroutines.plainCall(block.instruction(op));
    Subroutine callee = call == null ? null : program.calleeOf(call);
    int[] given = call == null ? wires : Operands.named(call.arguments());
    if (callee == null
        || given.length != wires.length
        || given.length != callee.body().wireCount()
        || effects.mayLeave()) {
      apply(Relation.unknown(wires.length, effects.mayLeave()), wires);
    } else {
      apply(program.relationOf(callee.body()), IntStream.of(given).map(i -> wires[i]).toArray());
    }
  }

  private void apply(Relation relation, int[] wires) {
    Polynomial[] outputs = relation.applyTo(paths.read(wires), paths::unknown);
    for (int i = 0; i < wires.length; i++) {
      paths.overwrite(wires[i], outputs[i]);
    }
    if (relation.jumps) {
      jumps = true;
      paths.rotations.seal();
    }
  }

  private void rewriteRegions(int op, UnaryOperator<Block> rewrite) {
    if (rewriting) {
      Instruction statement = block.instruction(op);
      List<Block> regions = statement.regions().stream().map(rewrite).toList();
      if (!regions.equals(statement.regions())) {
        newStatements.put(op, statement.withRegions(regions));
      }
    }
  }

  private Block rebuild() {
    Map<Integer, Angle> newAngles = paths.rotations.newAngles();
    if (newAngles.isEmpty() && newStatements.isEmpty() && constantControls.isEmpty()) {
      return block;
    }
    double tolerance = program.context.settings().angleTolerance();
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      Angle angle = newAngles.get(op);
      Instruction statement = newStatements.get(op);
      Boolean control = constantControls.get(op);
      out.at(block, op);
      if (angle != null) {
        out.phase(angle.snapped(tolerance), block.wire(op, 0));
      } else if (statement != null) {
        out.append(statement, block.angles(op), block.wires(op));
      } else if (control == null) {
        out.copy(block, op);
      } else if (control) {
        out.append(Gate.X, block.wire(op, 1));
      }
    }
    Angle phase = block.globalPhase().plus(paths.rotations.globalPhase());
    return out.addGlobalPhase(phase.snapped(tolerance)).build();
  }
}
