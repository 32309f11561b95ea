package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.methods.Monomial;
import dev.qpare.passes.checker.methods.PathSum;
import dev.qpare.passes.checker.methods.PhasePolynomial;
import dev.qpare.passes.checker.methods.ProductBasis;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The parities of wires that have one value on every basis state that a program can be in, by
 * Karr's analysis. It is immutable.
 */
final class AffineFacts {
  private final int width;
  // Independent sums of wires that are 0. Bit number width stands for the constant 1.
  private final List<BitSet> sums = new ArrayList<>();

  private AffineFacts(int width) {
    this.width = width;
  }

  static AffineFacts ofZeros(BitSet zero, int width) {
    AffineFacts facts = new AffineFacts(width);
    zero.stream().forEach(facts::addZero);
    return facts;
  }

  private void addZero(int wire) {
    BitSet sum = new BitSet();
    sum.set(wire);
    sums.add(sum);
  }

  /** Returns what holds after any one of the blocks. */
  AffineFacts afterOneOf(List<Block> blocks) {
    return blocks.stream().map(this::after).reduce(AffineFacts::shared).orElse(this);
  }

  /** Returns what holds after any number of rounds, each through one of the blocks. */
  private AffineFacts invariant(List<Block> blocks) {
    AffineFacts facts = this;
    for (int known = -1; known != facts.sums.size(); ) {
      known = facts.sums.size();
      facts = facts.shared(facts.afterOneOf(blocks));
    }
    return facts;
  }

  AffineFacts after(Block block) {
    AffineFacts facts = new AffineFacts(width);
    sums.forEach(sum -> facts.sums.add((BitSet) sum.clone()));
    for (int from = 0, to = 0; from < block.size(); from = to) {
      while (to < block.size() && block.gate(to) != null) {
        to++;
      }
      if (to > from) {
        facts.applyGates(block, from, to);
      } else {
        facts.apply(block, to, block.wires(to++));
      }
    }
    return facts;
  }

  /** A wire that is computed and uncomputed is known again, which only interference shows. */
  private void applyGates(Block block, int from, int to) {
    Preparation start = preparation();
    for (int op = from; op < to; op++) {
      apply(block, op, block.wires(op));
    }
    if (sums.size() < start.zero().cardinality()) {
      Block gates =
          Primitives.inRow(start.gates(), Primitives.only(block, op -> op >= from && op < to));
      List<BitSet> found = constantSums(PathSum.outputs(gates, start.zero()));
      if (found.size() > sums.size()) {
        sums.clear();
        sums.addAll(found);
      }
    }
  }

  /** Returns a basis of the sums of wires, and of the constant, whose values cancel. */
  private List<BitSet> constantSums(List<Set<Monomial>> values) {
    List<BitSet> found = new ArrayList<>();
    ProductBasis basis = new ProductBasis(new PhasePolynomial(Long.MAX_VALUE));
    basis.add(width, new HashSet<>(Set.of(Monomial.ONE)));
    for (int wire = 0; wire < values.size(); wire++) {
      Set<Monomial> value = values.get(wire);
      BitSet sum = basis.add(wire, value);
      if (value.isEmpty()) {
        sum.set(wire);
        found.add(sum);
      }
    }
    return found;
  }

  private void apply(Block block, int op, int[] wires) {
    Instruction instruction = block.instruction(op);
    if (instruction == Gate.CX || instruction == Gate.X) {
      int added = instruction == Gate.X ? width : wires[0];
      sums.stream().filter(sum -> sum.get(wires[wires.length - 1])).forEach(sum -> sum.flip(added));
    } else if (Checkpoint.isPlainFlow(instruction) && !Checkpoint.leavesRegion(instruction)) {
      List<Block> regions =
          instruction.regions().stream()
              .map(region -> new BlockBuilder(width).inline(region, wires).build())
              .toList();
      List<BitSet> kept = List.copyOf(through((ControlFlow) instruction, regions).sums);
      sums.clear();
      sums.addAll(kept);
    } else if (!(Primitives.isPhase(block, op)
        || instruction instanceof Measure
        || instruction instanceof Barrier)) {
      for (int wire : wires) {
        forget(wire);
      }
      if (instruction instanceof Reset) {
        addZero(wires[0]);
      }
    }
  }

  /** Returns what holds after a statement, whose regions are given on these wires. */
  AffineFacts through(ControlFlow flow, List<Block> regions) {
    if (flow.isLoop()) {
      return invariant(regions);
    }
    return flow.runsOneRegion() ? afterOneOf(regions) : shared(afterOneOf(regions));
  }

  private void forget(int wire) {
    BitSet pivot = sums.stream().filter(sum -> sum.get(wire)).findFirst().orElse(null);
    if (pivot != null) {
      sums.remove(pivot);
      sums.stream().filter(sum -> sum.get(wire)).forEach(sum -> sum.xor(pivot));
    }
  }

  /** Intersects the two spans by Zassenhaus's method. */
  private AffineFacts shared(AffineFacts other) {
    AffineFacts both = new AffineFacts(width);
    Map<Integer, BitSet[]> leading = new HashMap<>();
    List<BitSet[]> rows = new ArrayList<>();
    sums.forEach(sum -> rows.add(new BitSet[] {(BitSet) sum.clone(), (BitSet) sum.clone()}));
    other.sums.forEach(sum -> rows.add(new BitSet[] {(BitSet) sum.clone(), new BitSet()}));
    for (BitSet[] row : rows) {
      BitSet[] pivot;
      while (!row[0].isEmpty() && (pivot = leading.putIfAbsent(row[0].length(), row)) != null) {
        row[0].xor(pivot[0]);
        row[1].xor(pivot[1]);
      }
      if (row[0].isEmpty()) {
        both.sums.add(row[1]);
      }
    }
    return both;
  }

  /**
   * The states that the facts allow are those that some gates make of the states with some zeros.
   */
  record Preparation(Block gates, BitSet zero) {}

  Preparation preparation() {
    List<BitSet> rows = sums.stream().map(sum -> (BitSet) sum.clone()).toList();
    int[] pivots = new int[rows.size()];
    for (int i = 0; i < pivots.length; i++) {
      pivots[i] = rows.get(i).nextSetBit(0);
      for (int j = 0; j < pivots.length; j++) {
        if (j != i && rows.get(j).get(pivots[i])) {
          rows.get(j).xor(rows.get(i));
        }
      }
    }
    BlockBuilder out = new BlockBuilder(width);
    BitSet zero = new BitSet();
    for (int i = 0; i < pivots.length; i++) {
      int pivot = pivots[i];
      zero.set(pivot);
      for (int wire : rows.get(i).stream().filter(wire -> wire != pivot).toArray()) {
        if (wire == width) {
          out.append(Gate.X, pivot);
        } else {
          out.append(Gate.CX, wire, pivot);
        }
      }
    }
    return new Preparation(out.build(), zero);
  }
}
