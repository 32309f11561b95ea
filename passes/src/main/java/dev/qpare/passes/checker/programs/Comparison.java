package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.internal.Portable;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Equal;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.methods.Unitaries;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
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

  private final BitSet zero;
  private final Rules rules;
  private final boolean portable;

  private Comparison(BitSet zero, Rules rules, boolean portable) {
    this.zero = zero;
    this.rules = rules;
    this.portable = portable;
  }

  /** Compares circuits on the inputs in which the zero qubits of the first are zero. */
  public static Finding of(Circuit a, Circuit b, Rules rules) {
    return of(a, b, Placement.qubitsOn(a.zeroQubits(), a), rules);
  }

  /** The zero qubits are numbered as in the source of a routed circuit. */
  public static Finding of(Circuit a, Circuit b, BitSet zero, Rules rules) {
    Circuit wider = a.qubitCount() > b.qubitCount() ? a : b;
    if (a.qubitCount() != b.qubitCount() && wider.layout().isEmpty()) {
      return new Finding.Different(
          "the circuits have " + a.qubitCount() + " and " + b.qubitCount() + " qubits",
          Optional.empty());
    }
    Pair pair = new Pair(a, b);
    Pair shorter = pair.each(InverseCalls::removed);
    if (!shorter.equals(pair)
        && of(shorter.a(), shorter.b(), zero, rules.quick()) instanceof Equal equal) {
      return equal;
    }
    boolean moved = !a.layout().equals(b.layout());
    boolean portable = moved || pair.holds(Comparison::isPortable);
    if (portable && pair.holds(each -> each instanceof Verbatim || each instanceof ControlFlow)) {
      try {
        pair = pair.opened(Loops::current).opened((one, other) -> Portable.of(one));
      } catch (CircuitException e) {
        return new Unknown("under a layout, a statement names qubits that cannot be followed");
      }
    }
    pair = pair.each(Expansion::toPrimitives);
    if (moved) {
      int width = wider.qubitCount();
      pair = pair.opened((one, other) -> one.withBody(Placement.removed(one, width)));
    }
    BitSet wires = moved ? zero : Placement.wiresOf(zero, a);
    return rules.limit(new Comparison(wires, rules, portable).decide(pair));
  }

  private static boolean isPortable(Instruction instruction) {
    return instruction instanceof Verbatim kept && kept.text().contains("<qubit ");
  }

  private Finding decide(Pair pair) {
    String name = names(pair.a()).differenceInAngles(names(pair.b()));
    if (name != null) {
      return unlike(name);
    }
    if (isUnitary(pair)) {
      return unitary(pair);
    }
    Pair opened = pair.opened(Loops::opened);
    List<Pair> forms = new ArrayList<>();
    Finding found = Unknown.NO_PROOF;
    for (Supplier<Pair> shape :
        List.<Supplier<Pair>>of(
            () -> pair, () -> pair.opened(Loops::openedUnlessIn), () -> opened)) {
      Pair tidy = shape.get();
      if (!forms.isEmpty() && isUnitary(opened) && rules.thorough()) {
        break;
      }
      for (UnaryOperator<Block> step : tidyings()) {
        tidy = tidy.each(step);
        if (!forms.contains(tidy)) {
          forms.add(tidy);
          found = prove(tidy, rules.quick());
          if (found instanceof Equal) {
            return found;
          }
        }
      }
    }
    if (isUnitary(opened)) {
      return unitary(opened);
    }
    Pair tidy = opened.each(block -> Tidying.statements(block, rules));
    found = prove(tidy, rules);
    Finding run =
        found instanceof Equal ? found : Outcomes.compare(opened.a(), opened.b(), zero, rules);
    return run instanceof Unknown && !run.equals(Unknown.RELATED) ? found : run;
  }

  private List<UnaryOperator<Block>> tidyings() {
    return List.of(
        block -> block,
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
    Names first = names(pair.a());
    Names second = names(pair.b());
    String name = first.differenceInText(second);
    if (name != null) {
      return unlike(name);
    }
    Finding found = Unknown.NO_PROOF;
    // Without the swaps to follow, a reset's wire in a routed circuit says nothing.
    for (boolean byWire : portable ? List.of(true, false) : List.of(true)) {
      ProgramProof proof = new ProgramProof(pair.a(), byWire, portable);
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

  private Names names(Circuit circuit) {
    return new Names(circuit, !portable);
  }

  private static Unknown unlike(String name) {
    return new Unknown("the circuits do not declare '" + name + "' alike");
  }
}
