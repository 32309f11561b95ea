package dev.qpare.passes.synthesis.sums;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.PauliTerm;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.RotationForm;
import dev.qpare.passes.synthesis.clifford.CliffordSynthesis;
import dev.qpare.passes.synthesis.clifford.Network;
import dev.qpare.passes.synthesis.clifford.NetworkStyle;
import dev.qpare.passes.synthesis.clifford.RotationSynthesis;
import dev.qpare.passes.synthesis.clifford.RotationSynthesis.Outlook;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gates for some terms, whatever their angles.
 *
 * @param gates Clifford gates, and for each term an {@code rz} of 1 or -1, the factor of its angle
 * @param order the terms, as their {@code rz} gates follow each other
 */
@SuppressWarnings("ArrayRecordComponent")
record Template(Block gates, int[] order) {
  private static final Angle UNIT = Angle.ofRadians(1);

  /** Returns a ladder for each term. A term is a letter for each wire, with I for none. */
  static Template ofLadders(List<String> terms, int width) {
    BlockBuilder out = new BlockBuilder(width);
    for (String term : terms) {
      int[] wires = IntStream.range(0, width).filter(wire -> term.charAt(wire) != 'I').toArray();
      Block ladder = Objects.requireNonNull(PauliTerm.call(term.replace("I", ""), UNIT).body());
      out.inline(withRz(ladder), wires);
    }
    return new Template(out.build(), IntStream.range(0, terms.size()).toArray());
  }

  private static Block withRz(Block block) {
    BlockBuilder out = new BlockBuilder(block.wireCount());
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof Gate gate && gate.angleCount() > 0 && gate != Gate.RZ) {
        out.inline(withRz(gate.decomposition(block.angles(op))), block.wires(op));
      } else {
        out.copy(block, op);
      }
    }
    return out.build();
  }

  /**
   * Returns a network that takes the terms in any order, or null if ladders have fewer gates or it
   * is told to stop.
   */
  static @Nullable Template ofNetwork(
      List<String> terms, int width, Outlook outlook, NetworkStyle style, BooleanSupplier stop) {
    PauliRows rows = new PauliRows(terms.size() + 2 * width, width);
    RotationForm form = new RotationForm(width, rows, Collections.nCopies(terms.size(), UNIT));
    for (int wire = 0; wire < width; wire++) {
      for (int row = 0; row < terms.size(); row++) {
        rows.put(row, wire, "IXZY".indexOf(terms.get(row).charAt(wire)));
      }
      rows.put(form.xRow(wire), wire, Pauli.X);
      rows.put(form.zRow(wire), wire, Pauli.Z);
    }
    int limit = 1 + terms.stream().mapToInt(term -> 2 * (term.replace("I", "").length() - 1)).sum();
    Network placed = RotationSynthesis.place(form, outlook, style, limit, stop);
    Network network =
        placed == null ? null : CliffordSynthesis.finish(placed, false, style, limit, stop);
    if (network == null) {
      return null;
    }
    Block written = network.write(new BlockBuilder(width).build(), form);
    // What is no multiple of pi in its phase is the difference between p and rz.
    BlockBuilder out =
        new BlockBuilder(width, written.size())
            .addGlobalPhase(Angle.ofPi(written.globalPhase().piMultiple()));
    for (int op = 0; op < written.size(); op++) {
      if (written.gate(op) == Gate.P) {
        out.append(Gate.RZ, written.angles(op), written.wires(op));
      } else {
        out.copy(written, op);
      }
    }
    return new Template(out.build(), network.rotations());
  }

  /** Appends it, or its mirror image, with an angle for each term. */
  void write(IntFunction<Angle> angles, int[] wires, boolean back, BlockBuilder out) {
    int seen = 0;
    for (int i = 0; i < gates.size(); i++) {
      int op = back ? gates.size() - 1 - i : i;
      Gate gate = Objects.requireNonNull(gates.gate(op));
      if (gate == Gate.RZ) {
        Angle angle = angles.apply(order[back ? order.length - ++seen : seen++]);
        boolean negated = gates.angles(op).get(0).remainder() < 0;
        out.append(gate, List.of(negated ? angle.negate() : angle), wires[gates.wire(op, 0)]);
      } else if (back && !gate.isSelfInverse()) {
        out.inline(gate.inverse(List.of()), wires[gates.wire(op, 0)]);
      } else {
        out.copy(gates, op, wires);
      }
    }
    out.addGlobalPhase(back ? gates.globalPhase().negate() : gates.globalPhase());
  }
}
