package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Reset;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.Workspace;
import dev.qpare.passes.shared.cutting.FreeGates;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes each Toffoli as Gidney's temporary AND (arXiv 1709.06648): four T gates put the product of
 * its controls on a zero wire, and a measurement takes it off again. In between, any Toffoli whose
 * product is a sum of known ones costs only CNOTs. An uncomputation is the simplest such case.
 */
final class TemporaryAnds {
  static final int T_GATES = 4;

  // A correction has a gate for each pair of wires in two such sums.
  private static final int LONGEST_SUM = 12;
  private static final int MOST_KNOWN = 2048;
  private static final int FEWEST_KNOWN = 48;
  // Each gate looks at every known product, so a long circuit keeps fewer.
  private static final int MOST_LOOKS = 100_000_000;

  private final Block block;
  private final Settings settings;
  private final Workspace space;
  private final BlockBuilder out;
  private final int mostKnown;
  private final KnownProducts known = new KnownProducts();
  private final BitSet zero;
  // By the operation that makes a product: until which one to keep it, and which last used it.
  private final int[] deadlines;
  private final int[] lastUses;
  private int op;
  private int rewritten;
  private int cramped;

  private TemporaryAnds(Circuit circuit, Settings settings, int room, int[] deadlines) {
    block = circuit.body();
    this.settings = settings;
    this.deadlines = deadlines;
    space = new Workspace(circuit, room);
    out = space.out();
    mostKnown = mostKnown(block);
    zero = circuit.zeroQubits();
    lastUses = new int[block.size()];
  }

  private static int mostKnown(Block block) {
    return Math.max(FEWEST_KNOWN, Math.min(MOST_KNOWN, MOST_LOOKS / Math.max(1, block.size())));
  }

  /** Returns the circuit itself if it has no Toffoli that can gain. */
  static Circuit of(Circuit circuit, int room, PassContext context) {
    if (!hasToffoli(circuit.body())) {
      return circuit;
    }
    Settings settings = context.settings();
    Circuit late = circuit.withBody(LateHadamards.of(circuit.body(), settings));
    // A rehearsal that keeps every product as long as it can shows how long each is needed.
    int[] never = new int[late.body().size()];
    Arrays.fill(never, Integer.MAX_VALUE);
    TemporaryAnds rehearsal =
        new TemporaryAnds(late, settings, room == 0 ? 0 : mostKnown(late.body()), never);
    TemporaryAnds real = new TemporaryAnds(late, settings, room, rehearsal.lastUses);
    if (!rehearsal.write(context) || !real.write(context)) {
      context.skipped("temporary ANDs, as time ran out");
      return circuit;
    }
    if (real.cramped > 0) {
      context.skipped(real.cramped + " times, an AND found no free ancilla; raise --ancillas");
    }
    if (IntStream.range(0, late.body().size())
        .anyMatch(
            op ->
                late.body().instruction(op).regions().stream()
                    .anyMatch(TemporaryAnds::hasToffoli))) {
      context.skipped("the Toffolis inside branches, loops and subroutines");
    }
    if (real.rewritten == 0) {
      return circuit;
    }
    Circuit result = real.space.finish();
    context.derived(circuit, late);
    context.derived(late, result);
    return result;
  }

  static boolean hasToffoli(Block block) {
    return IntStream.range(0, block.size())
        .anyMatch(
            op ->
                block.gate(op) == Gate.CCX
                    || block.gate(op) == Gate.CCZ
                    || block.instruction(op).regions().stream()
                        .anyMatch(TemporaryAnds::hasToffoli));
  }

  private boolean write(PassContext context) {
    for (op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      out.at(block, op);
      if ((gate == Gate.CCX || gate == Gate.CCZ) && FreeGates.isFree(gate, settings)) {
        if (context.shouldStop()) {
          return false;
        }
        toffoli(block.wire(op, 0), block.wire(op, 1), block.wire(op, 2), gate == Gate.CCX);
        forgetTheSpent();
      } else if (gate == Gate.CX || gate == Gate.X) {
        add(Parity.addedBy(block, op), block.wire(op, block.arity(op) - 1));
      } else {
        copy();
      }
    }
    forget(List.copyOf(known.all));
    return true;
  }

  private void copy() {
    Gate gate = block.gate(op);
    if (gate == null || !(gate.isPhase() || gate == Gate.CZ || gate == Gate.CCZ)) {
      for (int wire : block.wires(op)) {
        forget(known.involving(wire));
        zero.set(wire, block.instruction(op) instanceof Reset);
      }
    }
    out.copy(block, op);
  }

  private void toffoli(int first, int second, int third, boolean flips) {
    rewritten++;
    if (zero.get(first) || zero.get(second) || (!flips && zero.get(third))) {
      return;
    }
    KnownProducts.Answer answer = known.find(first, second);
    if (answer != null && reuse(answer.sum(), first, second, third, flips)) {
      answer.used().forEach(product -> lastUses[product.origin] = op);
    } else if (flips && zero.get(third)) {
      zero.clear(third);
      compute(first, second, third, Product.NO_ANCILLA);
    } else if (!zero.isEmpty() && space.available() == 0) {
      // A wire of the circuit's own serves, if only for this gate.
      int host = zero.nextSetBit(0);
      space.and(first, second, host);
      if (flips) {
        forget(known.involving(third));
      }
      out.append(flips ? Gate.CX : Gate.CZ, host, third);
      space.undoAnd(first, second, host);
    } else if (makeRoom()) {
      int ancilla = space.borrow();
      compute(first, second, ancilla, ancilla);
      apply(Parity.of(ancilla), third, flips);
    } else {
      rewritten--;
      copy();
    }
  }

  private void compute(int first, int second, int target, int ancilla) {
    space.and(first, second, target);
    known.all.add(new Product(Parity.of(target), Parity.of(first), Parity.of(second), op, ancilla));
  }

  /** Writes a Toffoli whose controls multiply to a sum, unless that would strand an ancilla. */
  private boolean reuse(Parity sum, int first, int second, int third, boolean flips) {
    if (flips && sum.has(third)) {
      // The target holds the product itself, but for other wires.
      sum.wires.clear(third);
      if (sum.wires.length() > block.wireCount()) {
        return false;
      }
      add(sum, third);
      forget(known.involving(third));
      space.undoAnd(first, second, third);
      zero.set(third);
      add(sum, third);
      return true;
    }
    // Two ancillas that each are corrected by way of the other could never be measured.
    if (flips
        && known.withDependents(known.involving(third)).stream()
            .anyMatch(product -> product.ancilla >= 0 && sum.has(product.ancilla))) {
      return false;
    }
    apply(sum, third, flips);
    return true;
  }

  private void apply(Parity sum, int wire, boolean flips) {
    for (Product product : known.all) {
      if (product.ancilla >= 0 && sum.has(product.ancilla)) {
        lastUses[product.origin] = op;
      }
    }
    if (flips) {
      add(sum, wire);
      return;
    }
    sum.wires.stream()
        .filter(other -> other != wire)
        .forEach(other -> out.append(Gate.CZ, other, wire));
    if (sum.negated != sum.has(wire)) {
      out.append(Gate.Z, wire);
    }
  }

  /** Adds a sum of other wires to a wire. No product ever names a wire that is zero. */
  private void add(Parity sum, int target) {
    sum.wires.andNot(zero);
    sum.writeInto(target, out);
    if (zero.get(target) && (sum.negated || sum.size() > 0)) {
      zero.clear(target);
      Parity nothing = Parity.of(target);
      nothing.add(sum);
      known.all.add(new Product(nothing, Parity.of(), Parity.of(), op, Product.NO_ANCILLA));
      return;
    }
    List<Product> changed = known.involving(target);
    changed.forEach(product -> product.follow(target, sum));
    for (Product product : changed) {
      Parity value = product.value;
      if (product.isLinear() && value.size() == 1 && value.has(target) && !value.negated) {
        zero.set(target);
        changed.forEach(other -> other.follow(target, Parity.of(target)));
      }
    }
    forget(
        changed.stream()
            .filter(product -> product.longestSum() > LONGEST_SUM || product.longestSum() == 0)
            .toList());
  }

  /** Frees an ancilla if there is none: the one that is needed last. */
  private boolean makeRoom() {
    if (space.available() == 0) {
      cramped++;
      known.all.stream()
          .filter(product -> product.ancilla >= 0)
          .max(Comparator.comparingInt(product -> deadlines[product.origin]))
          .ifPresent(product -> forget(List.of(product)));
    }
    return space.available() > 0;
  }

  private void forgetTheSpent() {
    for (Product product : List.copyOf(known.all)) {
      if (!product.isLinear()
          && isSpent(product)
          && known.withDependents(List.of(product)).stream().allMatch(this::isSpent)) {
        forget(List.of(product));
      }
    }
    while (known.all.size() >= mostKnown) {
      forget(List.of(known.all.get(0)));
    }
  }

  private boolean isSpent(Product product) {
    return product.isLinear() || deadlines[product.origin] <= op;
  }

  /** Gives products up. The outcome 1 leaves the sign of the product, which Cliffords take off. */
  private void forget(List<Product> products) {
    for (Product product : known.withDependents(products)) {
      if (known.all.remove(product) && product.ancilla >= 0) {
        out.append(Gate.H, product.ancilla);
        space.measure(
            product.ancilla,
            gates -> {
              for (long term : product.quadraticTerms()) {
                gates.append(Gate.CZ, Product.first(term), Product.second(term));
              }
              product.linearTerms().wires.stream().forEach(wire -> gates.append(Gate.Z, wire));
            });
        space.giveBack(product.ancilla);
      }
    }
  }
}
