package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Symbols;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a difference on random basis states, by the path sum. With its inputs fixed, that of an
 * arithmetic circuit reduces to a few variables, at any width. Finding no difference shows nothing.
 */
final class BasisProbe {
  private static final int INPUTS = 24;
  private static final long WORK = 60_000_000;

  private record Trial(BitSet input, Overlap overlap) {}

  private final Block a;
  private final Block b;
  private final BitSet zero;
  private final boolean phase;
  private final Random random = new Random(1);
  private final Symbols symbols = new Symbols();
  private long workLeft = WORK;

  private BasisProbe(Block a, Block b, BitSet zero, boolean phase) {
    this.a = a;
    this.b = b;
    this.zero = zero;
    this.phase = phase;
  }

  static Finding.@Nullable Different difference(Block a, Block b, BitSet zero, boolean phase) {
    BasisProbe probe = new BasisProbe(a, b, zero, phase);
    Finding.Different found = probe.search();
    return probe.symbols.mayBeRelated() ? null : found;
  }

  private Finding.@Nullable Different search() {
    Trial first = null;
    for (int attempt = 0; attempt < INPUTS; attempt++) {
      Trial trial = run(randomInput());
      if (trial == null) {
        return null;
      }
      if (fails(trial)) {
        return Finding.Different.outputs(witness(trial.input(), -1));
      }
      if (first == null) {
        first = trial;
      } else if (trial.overlap().turnDiffers(first.overlap())) {
        return Finding.Different.outputs(witnessBetween(first, trial));
      }
    }
    return null;
  }

  private boolean fails(Trial trial) {
    return trial.overlap().outputsDiffer() || (phase && trial.overlap().turnDiffers(Overlap.WHOLE));
  }

  private BitSet randomInput() {
    BitSet input = new BitSet();
    for (int wire = 0; wire < a.wireCount(); wire++) {
      input.set(wire, !zero.get(wire) && random.nextBoolean());
    }
    return input;
  }

  /**
   * The sum of two inputs that are turned by different phases is a witness. This halves the way
   * between them until they differ on one wire, so that their sum is a product state.
   */
  private Optional<String> witnessBetween(Trial one, Trial other) {
    BitSet changes = (BitSet) one.input().clone();
    changes.xor(other.input());
    if (changes.cardinality() <= 1) {
      return one.overlap().turnDiffers(other.overlap())
          ? witness(one.input(), changes.nextSetBit(0))
          : Optional.empty();
    }
    BitSet input = (BitSet) one.input().clone();
    changes.stream().limit(changes.cardinality() / 2).forEach(input::flip);
    Trial middle = run(input);
    if (middle == null) {
      return Optional.empty();
    }
    if (fails(middle)) {
      return witness(input, -1);
    }
    Overlap halfway = middle.overlap();
    return witnessBetween(
        halfway.gap(one.overlap()) > halfway.gap(other.overlap()) ? one : other, middle);
  }

  private Optional<String> witness(BitSet ones, int plus) {
    StringBuilder text = new StringBuilder();
    for (int wire = 0; wire < a.wireCount(); wire++) {
      text.append(wire == plus ? '+' : ones.get(wire) ? '1' : '0');
    }
    return Optional.of(text.toString());
  }

  /** Returns null if the overlap is out of reach. */
  private @Nullable Trial run(BitSet input) {
    if (workLeft <= 0) {
      return null;
    }
    BitSet all = new BitSet();
    all.set(0, a.wireCount());
    Miter miter = Miter.fromTheStart(prepared(input, a), prepared(input, b), all);
    PathSum sum = PathSum.onZeros(miter);
    Overlap overlap = sum.value(symbols, miter.globalPhase());
    workLeft -= sum.work();
    return overlap == null ? null : new Trial(input, overlap);
  }

  private static Block prepared(BitSet ones, Block block) {
    BlockBuilder out = new BlockBuilder(block.wireCount(), block.size());
    ones.stream().forEach(wire -> out.append(Gate.X, wire));
    return out.inline(block, IntStream.range(0, block.wireCount()).toArray()).build();
  }
}
