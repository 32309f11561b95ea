package example;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Decomposition;
import java.util.List;

/** Gives a meaning to the gate that a vendor's files declare as {@code opaque fswap a,b}. */
final class FermionicSwap extends Decomposition {
  FermionicSwap() {
    super("fswap", "A swap, with a sign where both qubits are 1.");
  }

  @Override
  public Block of(List<Angle> angles) {
    return new BlockBuilder(2).append(Gate.SWAP, 0, 1).append(Gate.CZ, 0, 1).build();
  }
}
