package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.ir.internal.TextResolver;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Equal;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.Symbols;
import dev.qpare.passes.checker.methods.Unitaries;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Brings two circuits onto the same qubits, and into forms in which their statements line up. */
public final class Comparison {
  private record Pair(Circuit a, Circuit b) {
    Pair each(UnaryOperator<Block> rewrite) {
      return new Pair(a.withBody(rewrite.apply(a.body())), b.withBody(rewrite.apply(b.body())));
    }

    Pair opened(BinaryOperator<Circuit> open) {
      return new Pair(open.apply(a, b), open.apply(b, a));
    }

    boolean holds(Predicate<Instruction> test) {
      return Primitives.holds(a.body(), test) || Primitives.holds(b.body(), test);
    }
  }

  private static final Unknown PHASE_AND_JUMP =
      new Unknown("global phase is not followed through a jump");

  private final BitSet zero;
  private final Rules rules;
  private final boolean moved;
  private final boolean routed;
  private final int width;

  private Comparison(Pair pair, BitSet zeroQubits, Rules rules) {
    this.rules = rules;
    moved = !pair.a().layout().equals(pair.b().layout());
    routed = pair.a().isPlaced() || pair.b().isPlaced();
    width = Math.max(pair.a().qubitCount(), pair.b().qubitCount());
    zero = moved ? zeroQubits.get(0, width) : Placement.wiresOf(zeroQubits, pair.a());
  }

  /** Compares circuits on the inputs in which the zero qubits of the first are zero. */
  public static Finding of(Circuit a, Circuit b, Rules rules) {
    return of(a, b, Widths.zeroQubits(a, b), rules);
  }

  /** The zero qubits are numbered as in the source of a routed circuit. */
  public static Finding of(Circuit a, Circuit b, BitSet zero, Rules rules) {
    if (!Widths.match(a, b)) {
      return new Finding.Different(
          "the circuits have " + a.qubitCount() + " and " + b.qubitCount() + " qubits",
          Optional.empty());
    }
    if (!Operands.areInRange(a.body()) || !Operands.areInRange(b.body())) {
      return new Unknown("a statement names an operand that it lacks");
    }
    Pair given = new Pair(TextResolver.apply(a), TextResolver.apply(b));
    Pair pair = given.opened(Widths::padded);
    if (!pair.equals(given) && pair.holds(each -> each.effects().mayLeave())) {
      return new Unknown("a jump is not followed past added ancillas");
    }
    BuiltGates built = new BuiltGates();
    Block restored =
        built.restored(pair.a().body(), pair.b().body(), Placement.wiresOf(zero, pair.b()));
    if (!built.found().methods().isEmpty()
        && decide(new Pair(pair.a(), pair.b().withBody(restored)), zero, rules.quick())
            instanceof Equal rest) {
      return rules.limit(built.found().and(rest));
    }
    Pair shorter = pair.each(InverseCalls::removed);
    if (!shorter.equals(pair)
        && of(shorter.a(), shorter.b(), zero, rules.quick()) instanceof Equal equal) {
      return equal;
    }
    return decide(pair, zero, rules);
  }

  private static Finding decide(Pair pair, BitSet zero, Rules rules) {
    // A block's phase has no place in it, so a jump may or may not skip it.
    boolean phaseLost =
        rules.phase() && (Calls.jumpsEarly(pair.a().body()) || Calls.jumpsEarly(pair.b().body()));
    Comparison comparison =
        new Comparison(pair, zero, rules.withPhase(rules.phase() && !phaseLost));
    if (comparison.moved && pair.holds(Comparison::namesQubitsInText)) {
      return new Unknown("under a layout, a statement names qubits that cannot be followed");
    }
    Finding found = rules.limit(comparison.decide(pair));
    return phaseLost && found instanceof Equal ? PHASE_AND_JUMP : found;
  }

  private static boolean namesQubitsInText(Instruction instruction) {
    return (instruction instanceof Verbatim text && text.directive() != null)
        ? text.directive().portable().isEmpty()
        : !(instruction instanceof Subroutine) && instruction.effects().isUnknown();
  }

  /** Returns the pair in primitives, on the same qubits. */
  private Pair lowered(Pair pair) {
    Pair plain = pair.each(Expansion::toPrimitives);
    return moved
        ? plain.opened((one, other) -> one.withBody(Placement.removed(one, width)))
        : plain;
  }

  private Finding decide(Pair given) {
    Pair folded = given.opened((one, other) -> Forms.folded(one));
    Finding found = decideOnForms(folded);
    boolean rewritten =
        !folded.equals(given)
            || given.holds(
                each ->
                    each instanceof Statement
                        || (each instanceof ControlFlow flow && flow.isLoop()));
    if (!rewritten || found instanceof Finding.Different) {
      return found;
    }
    // The forms come from the code that the passes use too, so the programs also run as written.
    Pair written = lowered(given);
    Finding run = Outcomes.compare(written.a(), written.b(), zero, rules.quick());
    return run instanceof Finding.Different ? run : found;
  }

  private Finding decideOnForms(Pair folded) {
    Pair first = lowered(folded);
    if (Symbols.areReserved(first.a().body()) || Symbols.areReserved(first.b().body())) {
      return unlike(Symbols.EVENT);
    } else if (isUnitary(first)) {
      return unitary(first);
    }
    if (quickly(first) instanceof Equal equal) {
      return equal;
    }
    Pair whole = folded.opened((one, other) -> Forms.opened(one));
    Pair opened = whole.equals(folded) ? first : lowered(whole);
    Pair form = folded;
    for (BinaryOperator<Circuit> step :
        List.<BinaryOperator<Circuit>>of(Forms::withLikeCalls, Forms::withLikeLoops)) {
      Pair next = isUnitary(opened) && rules.thorough() ? form : form.opened(step);
      if (!next.equals(form) && quickly(lowered(next)) instanceof Equal equal) {
        return equal;
      }
      form = next;
    }
    if (isUnitary(opened)) {
      return unitary(opened);
    } else if (!opened.equals(first) && quickly(opened) instanceof Equal equal) {
      return equal;
    }
    Finding found = prove(opened.each(block -> Tidying.statements(block, rules)), rules);
    Finding run =
        found instanceof Equal ? found : Outcomes.compare(opened.a(), opened.b(), zero, rules);
    return run instanceof Unknown && !run.equals(Unknown.RELATED) ? found : run;
  }

  /** Tries the quick methods on a form, and again after each tidying that changes it. */
  private Finding quickly(Pair form) {
    Pair tidy = form;
    Finding found = prove(tidy, rules.quick());
    for (UnaryOperator<Block> step : tidyings()) {
      Pair next = found instanceof Equal ? tidy : tidy.each(step);
      found = next.equals(tidy) ? found : prove(next, rules.quick());
      tidy = next;
    }
    return found;
  }

  private List<UnaryOperator<Block>> tidyings() {
    return List.of(
        block -> Tidying.statements(block, rules),
        Tidying::unseenPhases,
        block -> rules.measured() ? Tidying.unmeasured(block) : block);
  }

  private static boolean isUnitary(Pair pair) {
    return !pair.holds(instruction -> !(instruction instanceof Barrier));
  }

  private Finding unitary(Pair pair) {
    if (rules.measured()) {
      return Equal.proof("the lack of any measurement", 0);
    }
    Pair gates = pair.each(Primitives::onlyGates);
    return Unitaries.decide(gates.a().body(), gates.b().body(), zero, rules);
  }

  private Finding prove(Pair pair, Rules how) {
    Names first = new Names(pair.a());
    Names second = new Names(pair.b());
    String name = first.difference(second);
    if (name != null) {
      return unlike(name);
    }
    Finding found = Unknown.NO_PROOF;
    // Without the swaps to follow, a reset's wire in a routed circuit says nothing.
    for (boolean byWire : routed ? List.of(true, false) : List.of(true)) {
      ProgramProof proof = new ProgramProof(pair.a(), byWire);
      found = proof.subroutines(first, second, how);
      if (!(found instanceof Equal subroutines)) {
        return found;
      }
      for (boolean measured : how.measured() ? List.of(false, true) : List.of(false)) {
        found =
            proof.blocks(pair.a().body(), pair.b().body(), zero, how.withMeasured(measured), "");
        found = found instanceof Equal whole ? rules.limit(whole.and(subroutines)) : found;
        if (found instanceof Equal) {
          return found;
        }
      }
      if (!pair.holds(each -> each instanceof Reset || each instanceof GateCall)) {
        break;
      }
    }
    return found;
  }

  private static Unknown unlike(String name) {
    return new Unknown("the circuits do not declare '" + name + "' alike");
  }
}
