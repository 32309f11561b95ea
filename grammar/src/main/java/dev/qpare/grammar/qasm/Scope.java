package dev.qpare.grammar.qasm;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Register;
import dev.qpare.ir.Verbatim;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names visible in a block, and the operations read into it. */
final class Scope {
  /** What a name stands for. */
  sealed interface Meaning {}

  /** Some wires; if not {@code exact}, a part of them that is chosen at run time. */
  record Qubits(List<Integer> wires, boolean scalar, boolean exact) implements Meaning {}

  /** A register of bits. */
  record Bits(Register register) implements Meaning {}

  /** A classical value, null if it is known only at run time. */
  record Classical(@Nullable Quantity value) implements Meaning {}

  /** An operation that waits for its block's wires to be known. */
  record Step(int at, Instruction instruction, List<Angle> angles, List<Integer> wires) {}

  /** Abandons a gate's body or a loop's unrolling, which can hold no kept text. */
  static final class NotConstant extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  final Program program;
  final @Nullable Scope parent;
  final Map<String, Meaning> names = new HashMap<>();
  final List<Step> steps = new ArrayList<>();
  Angle phase = Angle.ZERO;
  boolean constantOnly;

  /** Whether this is within the definition of a gate. */
  boolean gateBody;

  /** Whether the block may run many times, which multiplies whatever its angles are moved by. */
  boolean repeats;

  /** By how much the steps' phase is greater under the specification's U than under Qiskit's. */
  Angle disputedPhase = Angle.ZERO;

  /** Whether calls are only checked and counted, as when a definition is first read. */
  boolean dry;

  /** The number of qubit parameters inside a definition, and -1 outside any. */
  int parameters = -1;

  Scope(Program program, @Nullable Scope parent) {
    this.program = program;
    this.parent = parent;
    if (parent != null) {
      constantOnly = parent.constantOnly;
      dry = parent.dry;
      gateBody = parent.gateBody;
      repeats = parent.repeats;
      parameters = parent.parameters;
    }
  }

  static List<Integer> run(int first, int count) {
    return IntStream.range(first, first + count).boxed().toList();
  }

  static Qubits qubits(Register register, int first) {
    return new Qubits(run(first, register.size()), register.scalar(), true);
  }

  @Nullable Meaning find(String name) {
    Meaning meaning = names.get(name);
    if (meaning != null || parent != null) {
      return meaning != null || parent == null ? meaning : parent.find(name);
    }
    Program.Span span = program.registers.get(name);
    if (span != null) {
      return names.computeIfAbsent(
          name,
          key ->
              span.first() < 0 ? new Bits(span.register()) : qubits(span.register(), span.first()));
    }
    return switch (name) {
      case "pi", "π" -> new Classical(Quantity.PI);
      case "tau", "τ" -> new Classical(Quantity.PI.plus(Quantity.PI));
      case "euler", "ℇ" -> new Classical(Quantity.of(Math.E));
      default -> null;
    };
  }

  Meaning require(int at, String name) {
    Meaning meaning = find(name);
    if (meaning == null) {
      throw program.error(
          at, "'" + name + "' is not declared" + Spelling.hint(name, program.registers.keySet()));
    }
    if (meaning instanceof Qubits && parameters >= 0 && !isLocal(name)) {
      throw program.error(at, "'" + name + "' is not a parameter of this definition");
    }
    return meaning;
  }

  private boolean isLocal(String name) {
    return parent != null && (names.containsKey(name) || parent.isLocal(name));
  }

  void declare(int at, String name, Meaning meaning) {
    if (names.containsKey(name) || (parent == null && program.registers.containsKey(name))) {
      throw program.error(at, "'" + name + "' is already declared");
    }
    names.put(name, meaning);
    if (parent == null) {
      program.globalNames.add(name);
    }
  }

  List<Integer> everyWire() {
    if (parameters >= 0) {
      return run(0, parameters);
    }
    return run(0, program.claimEveryWire());
  }

  void add(int at, Instruction instruction, List<Angle> angles, List<Integer> wires) {
    if (constantOnly && (instruction instanceof Verbatim || instruction instanceof ControlFlow)) {
      throw new NotConstant();
    }
    if (parent == null) {
      program.bodyAt(at).append(instruction, angles, wires.stream().mapToInt(w -> w).toArray());
    } else {
      steps.add(new Step(at, instruction, angles, wires));
    }
  }

  void addPhase(Angle angle) {
    if (parent == null) {
      program.body.addGlobalPhase(angle);
    } else {
      phase = phase.plus(angle);
    }
  }

  void absorb(Scope inner) {
    steps.addAll(inner.steps);
    addPhase(inner.phase);
    disputedPhase = disputedPhase.plus(inner.disputedPhase);
  }

  /** Returns the steps as a block whose wire i is {@code wires[i]}, which must be sorted. */
  Block build(List<Integer> wires) {
    BlockBuilder out = new BlockBuilder(wires.size(), steps.size());
    for (Step step : steps) {
      if (parameters < 0) {
        out.at(program.source.line(step.at()), program.source.column(step.at()));
      }
      out.append(
          step.instruction(),
          step.angles(),
          step.wires().stream().mapToInt(w -> Collections.binarySearch(wires, w)).toArray());
    }
    return out.addGlobalPhase(phase).build();
  }
}
