package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.ir.evaluation.RuntimeGates;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A block as its statements and the unitary stretches around them. A measurement is a phase by a
 * symbol of its own, which spans both projectors; a reset is a swap with a new zero wire; an opaque
 * gate is an unknown operator; an angle that is known only at run time is a symbol. Two traces use
 * the same symbols and new wires for the events that stand for each other.
 */
final class Trace {
  /** One more than there are statements. */
  final List<Block> stretches = new ArrayList<>();

  final List<Checkpoint> statements = new ArrayList<>();

  /** Whether every run that enters the block measures or resets. */
  boolean collapses;

  private final Matching matching;
  private final Set<String> events = new LinkedHashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final History history = new History();

  /**
   * How the events of two blocks are paired. Any pairing is sound, but only the right one works.
   */
  static final class Matching {
    private final String scope;
    private final boolean byWire;
    private final int qubits;
    private final Map<String, Integer> newWires = new HashMap<>();

    /**
     * @param scope what keeps these symbols apart from those of enclosing blocks
     * @param byWire whether resets and opaque gates are paired on each wire, or in program order
     */
    Matching(String scope, boolean byWire, int qubits) {
      this.scope = scope;
      this.byWire = byWire;
      this.qubits = qubits;
    }

    /** Returns the number of wires, the new ones included. */
    int width() {
      return qubits + newWires.size();
    }
  }

  Trace(Block block, Matching matching) {
    this.matching = matching;
    if (Primitives.allGates(block)) {
      stretches.add(block);
      return;
    }
    // Resets are counted from the end, since one at the start may be dropped from a zero qubit.
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof Reset) {
        counts.merge("reset" + place(block, op), -1, Integer::sum);
      }
    }
    BlockBuilder out = new BlockBuilder(matching.qubits).addGlobalPhase(block.globalPhase());
    boolean left = false;
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      collapses |= !left && (instruction instanceof Measure || instruction instanceof Reset);
      Block gates =
          instruction instanceof Statement.Apply gate ? gatesOf(gate, this::valueNow) : null;
      if (block.gate(op) != null) {
        out.copy(block, op);
      } else if (gates != null && instruction instanceof Statement.Apply gate) {
        int[] wires = block.wires(op);
        out.inline(gates, IntStream.of(Operands.named(gate.qubits())).map(i -> wires[i]).toArray());
      } else if (instruction instanceof Measure measure) {
        out.phase(Symbols.ofEvent(event(describe(measure, block, op))), block.wire(op, 0));
        history.measured(measure);
      } else if (instruction instanceof Reset) {
        String name = numbered("reset" + place(block, op));
        int fresh = matching.newWires.computeIfAbsent(name, key -> matching.width());
        out.addWires(Math.max(0, fresh + 1 - out.wireCount()));
        Primitives.swap(out, block.wire(op, 0), fresh);
      } else if (instruction instanceof GateCall call) {
        String gate = describe(call, block.angles(op));
        String name = event("the gate " + gate + " on " + block.arity(op) + place(block, op));
        for (int i = 0; i < block.arity(op); i++) {
          Checkpoint.appendUnknown(out, name + " operand " + i, block.wire(op, i));
        }
      } else if (!(instruction instanceof Barrier || instruction instanceof Subroutine)) {
        stretches.add(out.build());
        out = new BlockBuilder(matching.qubits);
        Checkpoint statement = new Checkpoint(block, op);
        statements.add(statement);
        history.ran(statement.effects);
        left |= statement.effects.mayLeave();
      }
    }
    stretches.add(out.build());
  }

  private String place(Block block, int op) {
    return matching.byWire ? " " + Arrays.toString(block.wires(op)) : "";
  }

  /** Returns the primitives of a statement that is a gate on fixed qubits, and otherwise null. */
  static @Nullable Block gatesOf(Statement.Apply gate, Function<Expression, Angle> symbols) {
    Block gates =
        RuntimeGates.fixedQubits(gate) == null ? null : RuntimeGates.gatesInSymbols(gate, symbols);
    Block primitives = gates == null ? null : Expansion.toPrimitives(gates);
    return primitives != null && Primitives.allGates(primitives) ? primitives : null;
  }

  /** Returns a symbol that is the same in both traces wherever an expression has the same value. */
  private Angle valueNow(Expression value) {
    String name =
        matching.scope + "(" + Checkpoint.unambiguous(value) + ")" + history.of(value.effects());
    return Angle.ofSymbol(Variable.of(name, Type.of(Type.Kind.FLOAT), Variable.Role.SYMBOL));
  }

  /** A call that has no expansion is compared as written, with what it has of a body. */
  private static String describe(GateCall call, List<Angle> angles) {
    // A symbol may be called pi, so the symbols are named apart from the rest.
    return (call.modifiers() + " " + (call.body() == null ? call.name() : call.body()) + angles)
        + angles.stream().filter(Angle::isSymbolic).map(Angle::symbols).toList();
  }

  private String describe(Measure measure, Block block, int op) {
    return measure.bit() == Atom.ABSENT
        ? "a measurement" + place(block, op)
        : "a measurement into " + measure.target() + " after statement " + history.lastUse(measure);
  }

  private String numbered(String name) {
    return name + ", number " + counts.merge(name, 1, Integer::sum);
  }

  private String event(String description) {
    String name = numbered(description);
    events.add(name);
    return matching.scope + name;
  }

  /** Returns an event or statement that only one of the traces has, if there is one. */
  @Nullable String unmatched(Trace other) {
    for (int i = 0; i < Math.max(statements.size(), other.statements.size()); i++) {
      if (i >= statements.size()
          || i >= other.statements.size()
          || !statements.get(i).key.equals(other.statements.get(i).key)) {
        return "statement " + (i + 1) + ", " + (i < statements.size() ? this : other).key(i);
      }
    }
    return Stream.concat(events.stream(), other.events.stream())
        .filter(event -> !events.contains(event) || !other.events.contains(event))
        .findFirst()
        .orElse(null);
  }

  private String key(int statement) {
    return statements.get(statement).key;
  }
}
