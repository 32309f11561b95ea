package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Subroutine;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Equal;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.methods.Unitaries;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Shows that two programs with the same statements are equal on every run, outcome by outcome. It
 * never shows a difference: what hides from it may be hidden by a reset, or never be run.
 */
final class ProgramProof {
  static final Unknown GATES_DIFFER =
      new Unknown("the gates around a measurement, a reset or a statement do not match");

  final Calls calls;

  final Repetition repetition;
  private final boolean byWire;

  /** The names of the two programs must mean the same. */
  ProgramProof(Circuit a, boolean byWire) {
    this.byWire = byWire;
    repetition = new Repetition(a);
    calls = new Calls(a);
  }

  /** Compares the subroutines that have the same name, on all inputs. */
  Finding subroutines(Names first, Names second, Rules rules) {
    Equal all = Equal.TRIVIALLY;
    for (Map.Entry<String, Subroutine> entry : first.subroutines.entrySet()) {
      Subroutine other = second.subroutines.get(entry.getKey());
      if (other != null) {
        Block body = Calls.withoutLastReturn(entry.getValue());
        Block twin = Calls.withoutLastReturn(other);
        Finding found =
            body.wireCount() == twin.wireCount() && Calls.returnAlike(entry.getValue(), other)
                ? Repetition.of(
                    blocks(body, twin, new BitSet(), rules.withMeasured(false), "def "),
                    repetition.rounds(entry.getValue()),
                    body,
                    twin)
                : Unknown.NO_PROOF;
        if (!(found instanceof Equal equal)) {
          return new Unknown("the bodies of the subroutine " + entry.getKey() + " do not match");
        }
        all = all.and(equal);
      }
    }
    return all;
  }

  /** Compares blocks of one width. The scope is empty only for a whole program. */
  Finding blocks(Block a, Block b, BitSet zeroInputs, Rules given, String scope) {
    int qubits = a.wireCount();
    Trace.Matching matching = new Trace.Matching(scope, byWire, qubits);
    Trace first = new Trace(a, matching);
    Trace second = new Trace(b, matching);
    String unmatched = first.unmatched(second);
    if (unmatched != null) {
      return new Unknown("only one circuit has " + unmatched);
    }
    for (int i = 0; i < first.statements.size(); i++) {
      if (!first.statements.get(i).touchesAlike(second.statements.get(i))) {
        return new Unknown(first.statements.get(i).key + " is on different qubits");
      }
    }
    Rules rules = given.withPhase(given.phase() && !(first.collapses && second.collapses));
    if (rules.phase() && first.statements.stream().anyMatch(each -> each.effects.mayLeave())) {
      return new Unknown("global phase is not followed through a jump");
    }
    BitSet zero = (BitSet) zeroInputs.clone();
    zero.set(qubits, matching.width());
    Lining lining = new Lining(first, second, zero, qubits, matching.width(), scope);
    Finding found = withEqualBodies(lining, rules.quick());
    if (!(found instanceof Equal) && !rules.measured() && !first.statements.isEmpty()) {
      Finding carried = new Induction(this, lining, rules).run();
      found = carried instanceof Equal ? carried : found;
    }
    return found instanceof Equal || !rules.thorough() ? found : withEqualBodies(lining, rules);
  }

  /**
   * Two traces whose statements and events match.
   *
   * @param zero the wires that start at zero, the resets' new ones among them
   * @param qubits the number of wires without those
   * @param width the number with them
   */
  record Lining(Trace first, Trace second, BitSet zero, int qubits, int width, String scope) {
    List<Block> unknowns(int statement) {
      return first
          .statements
          .get(statement)
          .unknowns(second.statements.get(statement), scope + "statement " + statement, qubits);
    }
  }

  private Finding withEqualBodies(Lining lining, Rules rules) {
    Equal bodies = Equal.TRIVIALLY;
    List<Block> a = new ArrayList<>(List.of(lining.first().stretches.get(0)));
    List<Block> b = new ArrayList<>(List.of(lining.second().stretches.get(0)));
    for (int i = 0; i < lining.first().statements.size(); i++) {
      Finding found = bodies(lining, i, rules);
      if (!(found instanceof Equal equal)) {
        return found;
      }
      bodies = bodies.and(equal);
      List<Block> unknowns = lining.unknowns(i);
      a.addAll(List.of(unknowns.get(0), lining.first().stretches.get(i + 1)));
      b.addAll(List.of(unknowns.get(1), lining.second().stretches.get(i + 1)));
    }
    Block one = Primitives.inRow(lining.width(), a);
    Block other = Primitives.inRow(lining.width(), b);
    Finding found =
        rules.measured()
            ? Unitaries.compare(andBack(one), andBack(other), lining.zero(), rules)
            : Unitaries.compare(one, other, lining.zero(), rules);
    return found instanceof Equal equal
        ? equal.and(bodies)
        : found instanceof Unknown && !rules.measured() && a.size() == 1 ? found : GATES_DIFFER;
  }

  /**
   * Returns the block, and then its inverse without the events. If two blocks are equal so, then
   * one is the other followed by a unitary that is the same for all outcomes, and no result shows
   * it.
   */
  private static Block andBack(Block block) {
    return Primitives.inRow(block, Primitives.inverse(Primitives.withoutEvents(block)));
  }

  /** Compares the regions of a pair of statements on all inputs. */
  Finding bodies(Lining lining, int index, Rules rules) {
    Checkpoint statement = lining.first().statements.get(index);
    List<Block> a = statement.regions(lining.qubits());
    List<Block> b = lining.second().statements.get(index).regions(lining.qubits());
    Equal all = Equal.TRIVIALLY;
    for (int i = 0; i < a.size(); i++) {
      Finding found =
          blocks(a.get(i), b.get(i), new BitSet(), rules.withMeasured(false), lining.scope() + ">");
      double rounds = repetition.rounds(statement.instruction);
      if (!(Repetition.of(found, rounds, a.get(i), b.get(i)) instanceof Equal equal)) {
        return new Unknown("the bodies of " + statement.key + " do not match");
      }
      all = all.and(equal);
    }
    return all;
  }
}
