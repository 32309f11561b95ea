package example;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassFactory;

/** Writes each CZ as a CNOT between Hadamards. */
final class CzAsCx implements PassFactory {
  @Override
  public String name() {
    return "cz-as-cx";
  }

  @Override
  public String description() {
    return "Writes each CZ as a CNOT between Hadamards.";
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) -> circuit.withBody(rewrite(circuit.body()));
  }

  private static Block rewrite(Block outer) {
    Block block = outer.mapRegions(CzAsCx::rewrite);
    BlockBuilder out = new BlockBuilder(block.wireCount()).addGlobalPhase(block.globalPhase());
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == Gate.CZ) {
        int target = block.wire(op, 1);
        out.append(Gate.H, target)
            .append(Gate.CX, block.wire(op, 0), target)
            .append(Gate.H, target);
      } else {
        out.copy(block, op);
      }
    }
    return out.size() == block.size() ? block : out.build();
  }
}
