package dev.qpare.grammar.print;

import dev.qpare.grammar.names.Library;
import dev.qpare.grammar.names.VendorGates;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes out the gates that a file must not hold as they are. */
final class Vocabulary {
  private final Library library;
  private final Set<String> ownGates = new HashSet<>();

  private Vocabulary(Circuit circuit) {
    library = Library.of(circuit);
    circuit.declarations().forEach(declaration -> ownGates.add(declaration.name()));
  }

  static Circuit fit(Circuit circuit) {
    return circuit.withBody(new Vocabulary(circuit).fit(circuit.body()));
  }

  private Block fit(Block source) {
    Block block = source.mapRegions(this::fit);
    BlockBuilder out = null;
    for (int op = 0; op < block.size(); op++) {
      Block simpler = replacement(block, op);
      if (simpler != null && out == null) {
        out = BlockBuilder.forRewriting(block, block.size());
        for (int earlier = 0; earlier < op; earlier++) {
          out.copy(block, earlier);
        }
      }
      if (out != null && simpler != null) {
        out.at(block, op).inline(fit(simpler), block.wires(op));
      } else if (out != null) {
        out.copy(block, op);
      }
    }
    return out == null ? block : out.addGlobalPhase(block.globalPhase()).build();
  }

  private @Nullable Block replacement(Block block, int op) {
    Gate gate = block.gate(op);
    if (gate != null) {
      // Braket's devices take no definitions.
      return library == Library.BRAKET && library.nameOf(gate) == null
          ? gate.decomposition(block.angles(op))
          : null;
    }
    if (!(block.instruction(op) instanceof GateCall call) || ownGates.contains(call.name())) {
      return null;
    }
    gate = Gate.named(call.name());
    boolean foreign =
        gate == null
            ? VendorGates.definition(call.name()) != null && !library.names().contains(call.name())
            : isDisputed(gate, call) || (library == Library.BRAKET && library.nameOf(gate) == null);
    return foreign ? Expansion.of(call) : null;
  }

  /** Readers disagree on the phase of these gates, and a modifier can make that an effect. */
  private static boolean isDisputed(Gate gate, GateCall call) {
    return (gate == Gate.U3 || gate == Gate.U2)
        && !call.modifiers().stream().allMatch(Modifier.Inverse.class::isInstance);
  }
}
