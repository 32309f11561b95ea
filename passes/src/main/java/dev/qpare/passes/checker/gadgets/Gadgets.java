package dev.qpare.passes.checker.gadgets;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Variable;
import dev.qpare.ir.internal.ScratchBits;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Equal;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.programs.Comparison;
import dev.qpare.passes.checker.programs.Widths;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Compares two circuits, apart from their {@link ScratchBits}. */
public final class Gadgets {
  private final Circuit a;
  private final Circuit b;
  private final BitSet zero;
  private final Rules rules;

  private Gadgets(Circuit a, Circuit b, BitSet zero, Rules rules) {
    this.a = a;
    this.b = b;
    this.zero = zero;
    this.rules = rules;
  }

  /** Returns whether either has a scratch bit. */
  public static boolean areIn(Circuit a, Circuit b) {
    return !ScratchBits.of(a).isEmpty() || !ScratchBits.of(b).isEmpty();
  }

  /** Takes the arguments of {@link Comparison#of}, and is just that without scratch bits. */
  public static Finding compare(Circuit a, Circuit b, BitSet zero, Rules rules) {
    return areIn(a, b) && Widths.match(a, b)
        ? new Gadgets(a, b, zero, rules).decide()
        : Comparison.of(a, b, zero, rules);
  }

  private Finding decide() {
    // Programs that agree even in their scratch bits are equal, but others may be too.
    boolean alike = ScratchBits.of(a).equals(ScratchBits.of(b)) && outcomes(a) == outcomes(b);
    if (alike && Comparison.of(a, b, zero, rules.quick()) instanceof Equal equal) {
      return equal;
    }
    Finding found =
        a.isPlaced() || b.isPlaced() || rules.phase() ? Unknown.NO_PROOF : deferred(alike);
    if (found instanceof Equal || !rules.thorough()) {
      return found;
    }
    Finding run = Comparison.of(cleared(a), cleared(b), zero, rules);
    return run instanceof Unknown ? found : run;
  }

  private static long outcomes(Circuit circuit) {
    Block body = circuit.body();
    return IntStream.range(0, body.size())
        .filter(op -> body.instruction(op) instanceof Measure)
        .count();
  }

  private Finding deferred(boolean alike) {
    int width = Math.max(a.qubitCount(), b.qubitCount());
    Purification first = new Purification(Widths.padded(a, b), addedIn(a, b), zero);
    Purification second = new Purification(Widths.padded(b, a), addedIn(b, a), zero);
    String obstacle = first.obstacle() != null ? first.obstacle() : second.obstacle();
    if (obstacle != null) {
      return new Unknown(obstacle);
    }
    int discarded = Math.max(first.discarded(), second.discarded());
    Circuit pureA = first.circuit(discarded);
    Circuit pureB = second.circuit(discarded);
    BitSet known = zero.get(0, width);
    known.set(width, width + discarded);
    Equal lifted = first.lifted().and(second.lifted());
    Rules rest =
        new Rules(false, rules.measured(), rules.tolerance() - lifted.error(), rules.thorough());
    if (!(rest.tolerance() >= 0)) {
      return rules.limit(lifted);
    }
    Finding found = LockStep.compare(pureA, pureB, known, width, rest);
    if (!(found instanceof Equal) && alike) {
      // A gate on a zero wire hides that the circuits begin alike.
      found = Comparison.of(pureA, pureB, new BitSet(), rest.quick());
    }
    if (!(found instanceof Equal)) {
      found = Comparison.of(pureA, pureB, known, rest);
    }
    // What is discarded may differ, so a difference here shows nothing.
    return found instanceof Equal equal
        ? rules.limit(lifted.and(equal))
        : new Unknown(
            "with their scratch measurements deferred, the circuits "
                + (found instanceof Unknown ? "could not be matched" : "differ")
                + "; a correction may be missing or wrong");
  }

  /** Returns the first wire whose resets cannot be those of the circuits' common source. */
  private static int addedIn(Circuit circuit, Circuit other) {
    return circuit.ancillas().count() > 0
        ? circuit.ancillas().first()
        : Math.max(circuit.qubitCount(), other.qubitCount());
  }

  /** Returns a program that ends by clearing the scratch bits of both. */
  private Circuit cleared(Circuit circuit) {
    Set<Register> scratch = new LinkedHashSet<>(a.bitRegisters());
    scratch.addAll(b.bitRegisters());
    scratch.removeIf(register -> !ScratchBits.isOne(register));
    Block body = circuit.body();
    BlockBuilder out =
        BlockBuilder.forRewriting(body, body.size())
            .inline(body, Primitives.firstWires(body.wireCount()));
    List<Register> bits = new ArrayList<>(circuit.bitRegisters());
    for (Register register : scratch) {
      if (bits.stream().noneMatch(own -> own.name().equals(register.name()))) {
        bits.add(register);
      } else if (bits.contains(register)) {
        out.append(new Statement.Assign(Variable.of(register), Expression.of(0)), List.of());
      }
    }
    return circuit.withRegisters(circuit.qubitRegisters(), bits, out.build());
  }
}
