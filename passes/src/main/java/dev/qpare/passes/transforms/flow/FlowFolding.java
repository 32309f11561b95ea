package dev.qpare.passes.transforms.flow;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Register;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.SubroutineCall;
import dev.qpare.ir.Verbatim;
import dev.qpare.pass.PassContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Folds the phases of a whole program. It sums up each body once, from the inside out. */
public final class FlowFolding {
  /**
   * The qubits of a block's wires.
   *
   * @param registers the circuit's registers, or the parameters of the subroutine that it is in
   * @param qubits for each wire, its place among them
   */
  record Scope(List<Register> registers, List<Integer> qubits) {
    static Scope of(List<Register> registers, Block body) {
      return new Scope(registers, IntStream.range(0, body.wireCount()).boxed().toList());
    }

    Scope on(int[] wires) {
      return new Scope(registers, Arrays.stream(wires).mapToObj(qubits::get).toList());
    }
  }

  final PassContext context;

  private final List<Subroutine> subroutines = new ArrayList<>();
  private final Map<Block, Map<Scope, Relation>> relations = new HashMap<>();
  private boolean skipped;

  private FlowFolding(Block program, PassContext context) {
    this.context = context;
    for (int op = 0; op < program.size(); op++) {
      if (program.instruction(op) instanceof Subroutine subroutine) {
        subroutines.add(subroutine);
      }
    }
  }

  /** Returns whether a block has a statement to fold across. */
  public static boolean hasControlFlow(Block block) {
    boolean[] found = {false};
    block.mapRegions(
        region -> {
          found[0] = true;
          return region;
        });
    return found[0];
  }

  /** Returns the circuit's body with its rotations merged, or that body itself. */
  public static Block fold(Circuit circuit, PassContext context) {
    Block body = circuit.body();
    Polynomial[] entry = Polynomial.variables(body.wireCount());
    circuit.zeroQubits().stream().forEach(wire -> entry[wire] = Polynomial.ZERO);
    FlowFolding folding = new FlowFolding(body, context);
    return BlockWalk.rewrite(body, entry, Scope.of(circuit.qubitRegisters(), body), folding);
  }

  Relation relationOf(Block body, Scope scope) {
    Map<Scope, Relation> known = relations.computeIfAbsent(body, unseen -> new HashMap<>());
    Relation relation = known.get(scope);
    if (relation == null) {
      // A subroutine that calls itself finds this.
      known.put(scope, Relation.unknown(body.wireCount(), true));
      relation = BlockWalk.summarize(body, scope, this);
      known.put(scope, relation);
    }
    return relation;
  }

  Relation relationOf(Subroutine subroutine) {
    Block body = subroutine.body();
    return relationOf(body, Scope.of(subroutine.qubits(), body));
  }

  /** Returns whether an operation is the last of a subroutine's body. */
  boolean endsSubroutine(Block block, int op) {
    return op == block.size() - 1 && subroutines.stream().anyMatch(known -> known.body() == block);
  }

  /** Reads a statement on all wires of a scope as a call. */
  Optional<SubroutineCall> callOf(Verbatim statement, Scope scope) {
    return SubroutineCall.of(
        statement,
        subroutines,
        scope.registers(),
        scope.qubits().stream().mapToInt(Integer::intValue).toArray());
  }

  void skipped(String whatAndWhy) {
    if (!skipped) {
      skipped = true;
      context.skipped(whatAndWhy);
    }
  }
}
