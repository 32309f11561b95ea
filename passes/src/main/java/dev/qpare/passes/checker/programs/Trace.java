package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Verbatim;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A block as its statements and the unitary stretches around them. A measurement is a phase by a
 * symbol of its own, which spans both projectors; a reset is a swap with a new zero wire; an opaque
 * gate is an unknown operator. Two traces use the same symbols and new wires for the events that
 * stand for each other.
 */
final class Trace {
  private static final String ANY_ELEMENT = "[]";

  /** One more than there are statements. */
  final List<Block> stretches = new ArrayList<>();

  final List<Statement> statements = new ArrayList<>();

  /** Whether every run that gets through the block measures or resets. */
  boolean collapses;

  private final Matching matching;
  private final Set<String> events = new LinkedHashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();
  // By register or bit, the number of statements up to the last that may read or write it.
  private final Map<String, Integer> lastUses = new HashMap<>();
  private int lastUseOfAll;

  /**
   * How the events of two blocks are paired. Any pairing is sound, but only the right one works.
   */
  static final class Matching {
    private final String scope;
    private final boolean byWire;
    private final boolean aliases;
    private final int qubits;
    private final Map<String, Integer> newWires = new HashMap<>();

    /**
     * @param scope what keeps these symbols apart from those of enclosing blocks
     * @param byWire whether resets and opaque gates are paired on each wire, or in program order
     * @param aliases whether a bit may have other names than its own
     */
    Matching(String scope, boolean byWire, boolean aliases, int qubits) {
      this.scope = scope;
      this.byWire = byWire;
      this.aliases = aliases;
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
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      collapses |= instruction instanceof Measure || instruction instanceof Reset;
      if (block.gate(op) != null) {
        out.copy(block, op);
      } else if (instruction instanceof Measure measure) {
        out.phase(Symbols.ofEvent(event(describe(measure, block, op))), block.wire(op, 0));
      } else if (instruction instanceof Reset) {
        String name = numbered("reset" + place(block, op));
        int fresh = matching.newWires.computeIfAbsent(name, key -> matching.width());
        out.addWires(Math.max(0, fresh + 1 - out.wireCount()));
        Primitives.swap(out, block.wire(op, 0), fresh);
      } else if (instruction instanceof GateCall call) {
        String gate = call.modifiers() + " " + KeptText.of(call) + block.angles(op);
        String name = event("the gate " + gate + " on " + block.arity(op) + place(block, op));
        for (int i = 0; i < block.arity(op); i++) {
          Statement.appendUnknown(out, name + " operand " + i, block.wire(op, i));
        }
      } else if (instruction instanceof ControlFlow || instruction instanceof Verbatim) {
        stretches.add(out.build());
        out = new BlockBuilder(matching.qubits);
        statements.add(new Statement(block, op));
        noteUses(instruction);
      }
    }
    stretches.add(out.build());
  }

  private String place(Block block, int op) {
    return matching.byWire ? " " + Arrays.toString(block.wires(op)) : "";
  }

  private String describe(Measure measure, Block block, int op) {
    String bit = measure.target();
    if (bit.isEmpty()) {
      return "a measurement" + place(block, op);
    }
    int after =
        Math.max(
            lastUses.getOrDefault(bit.contains("[") ? bit : bit + ANY_ELEMENT, 0),
            lastUses.getOrDefault(bit.split("\\[", 2)[0], 0));
    return "a measurement into " + bit + " after statement " + Math.max(after, lastUseOfAll);
  }

  private String numbered(String name) {
    return name + ", number " + counts.merge(name, 1, Integer::sum);
  }

  private String event(String description) {
    String name = numbered(description);
    events.add(name);
    return matching.scope + name;
  }

  private void noteUses(Instruction statement) {
    List<String> words = KeptText.allWords(statement);
    if (matching.aliases || KeptText.calls(words) || Primitives.holds(statement, KeptText::jumps)) {
      lastUseOfAll = statements.size();
    }
    for (int i = 0; i < words.size(); i++) {
      String index = String.join("", words.subList(i + 1, Math.min(i + 4, words.size())));
      String element = index.matches("\\[(0|[1-9]\\d*)]") ? index : "";
      lastUses.put(words.get(i) + element, statements.size());
      lastUses.put(words.get(i) + ANY_ELEMENT, statements.size());
    }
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
