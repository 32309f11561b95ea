package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.RotationForm;
import dev.qpare.passes.synthesis.clifford.CliffordSynthesis;
import dev.qpare.passes.synthesis.clifford.Entangler;
import dev.qpare.passes.synthesis.clifford.Network;
import dev.qpare.passes.synthesis.clifford.NetworkStyle;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CNOTs for a dense linear map on many wires, by the synthesis of Cliffords held to CNOTs. */
final class WideLinear {
  private static final NetworkStyle EFFORT = new NetworkStyle(1, 16, 1);
  private static final NetworkStyle EFFORT_OF_DEPTH_FIRST = new NetworkStyle(1, 16, 6);

  private WideLinear() {}

  /** Returns null if it takes {@code limit} CNOTs. */
  static @Nullable ParityNetwork synthesize(BitSet[] map, int limit, Aim aim) {
    int wireCount = map.length;
    RotationForm form =
        new RotationForm(wireCount, new PauliRows(2 * wireCount, wireCount), List.of());
    BitSet[] inverse = BitMatrices.inverse(map);
    for (int wire = 0; wire < wireCount; wire++) {
      int owner = wire;
      map[wire].stream().forEach(other -> form.rows().put(form.zRow(owner), other, Pauli.Z));
      inverse[wire].stream().forEach(other -> form.rows().put(form.xRow(other), owner, Pauli.X));
    }
    Network found =
        CliffordSynthesis.finish(
            Network.before(form),
            /* cnotsOnly= */ true,
            aim.depthFirst() ? EFFORT_OF_DEPTH_FIRST : EFFORT,
            limit,
            aim.stop());
    if (found == null) {
      return null;
    }
    ParityNetwork network = new ParityNetwork();
    for (Entangler gate : found.entanglers()) {
      boolean forwards = gate.p() == Pauli.Z;
      network.add(forwards ? gate.a() : gate.b(), forwards ? gate.b() : gate.a());
    }
    return network;
  }
}
