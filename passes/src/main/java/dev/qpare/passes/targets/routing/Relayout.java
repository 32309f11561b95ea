package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Register;
import dev.qpare.ir.evaluation.LocalNames;
import dev.qpare.passes.shared.Widening;
import dev.qpare.passes.shared.graph.Permutations;
import java.util.BitSet;
import java.util.List;

/** Makes the circuit for a body whose qubits stand elsewhere than in its source. */
final class Relayout {
  private Relayout() {}

  /** The layout says where the source's wires went; the result's leads back to the first source. */
  static Circuit of(Circuit source, Block body, Layout step) {
    int[] initial = step.initialWires();
    int[] last = step.finalWires();
    BitSet zero = new BitSet();
    source.zeroQubits().stream().forEach(qubit -> zero.set(initial[qubit]));
    Layout whole =
        source
            .layout()
            .map(
                old -> Layout.of(after(old.initialWires(), initial), after(old.finalWires(), last)))
            .orElse(step);
    return Circuit.of(
            source.format(), registers(source, body.wireCount()), source.bitRegisters(), body)
        .withDeclarations(source.declarations())
        .withZeroQubits(zero)
        .withErrorBound(source.errorBound())
        .withLayout(whole)
        .withAncillas(source.ancillas());
  }

  private static int[] after(int[] old, int[] step) {
    return Permutations.then(Permutations.completed(old, step.length), step);
  }

  /** One register, under a name that the source has for one, so that it clashes with nothing. */
  private static List<Register> registers(Circuit source, int size) {
    List<Register> own = source.qubitRegisters();
    boolean physical = own.stream().anyMatch(register -> register.name().equals("$"));
    String name =
        physical
            ? "$"
            : own.isEmpty()
                ? LocalNames.free("q", Widening.namesIn(source)::contains)
                : own.get(0).name();
    return List.of(Register.of(name, size));
  }
}
