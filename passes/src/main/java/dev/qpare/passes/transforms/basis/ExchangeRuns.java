package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.Interaction;
import dev.qpare.rewrite.Run;
import dev.qpare.rewrite.Runs;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes the runs on two wires with iSWAP or its root. A CNOT alone takes two of either, but any
 * run takes at most three. The CNOTs of the runs that gain nothing stay.
 */
final class ExchangeRuns {
  private static final double ROUNDING = 1e-12;

  private final Gate gate;
  private final boolean discrete;

  private ExchangeRuns(Basis basis) {
    gate = Objects.requireNonNull(basis.entangler());
    discrete = basis.isDiscrete();
  }

  static Block of(Block lowered, Basis basis, Settings settings) {
    return Runs.onTwoQubits(
        lowered, PassContext.of(settings), (block, op) -> true, new ExchangeRuns(basis)::rewrite);
  }

  private @Nullable Block rewrite(Run run) {
    int cnots = run.twoQubitGates();
    if (cnots < 2) {
      return null;
    }
    Block gates = run.toBlock();
    Block exact = gate == Gate.ISWAP ? withSwaps(gates, cnots - cnots % 2) : null;
    for (int op = 0; op < gates.size(); op++) {
      if (discrete || gates.angles(op).stream().anyMatch(Angle::isSymbolic)) {
        return exact;
      }
    }
    Interaction target = Interaction.of(gates);
    int toBeat = exact == null ? 2 * cnots : cnots + cnots % 2;
    for (int count = 0; count < Math.min(toBeat, 4); count++) {
      Block found = inSoMany(count, target);
      if (found != null) {
        return lowered(found);
      }
    }
    return exact;
  }

  /** Gives each of the first CNOTs a swap, which makes it one iSWAP. Two swaps cancel. */
  private static Block withSwaps(Block gates, int cnots) {
    BlockBuilder out = new BlockBuilder(2);
    int[] wires = {0, 1};
    int left = cnots;
    for (int op = 0; op < gates.size(); op++) {
      if (gates.gate(op) == Gate.CX && left-- > 0) {
        int target = gates.wire(op, 1);
        out.append(Gate.H, wires[target]).append(Gate.SDG, 0).append(Gate.SDG, 1);
        wires = new int[] {wires[1], wires[0]};
        out.append(Gate.ISWAP, 0, 1).append(Gate.H, wires[target]);
      } else {
        out.copy(gates, op, wires);
      }
    }
    return out.build();
  }

  private @Nullable Block inSoMany(int count, Interaction target) {
    if (count < 2) {
      BlockBuilder out = new BlockBuilder(2);
      return target.around((count == 0 ? out : out.append(gate, 0, 1)).build());
    }
    double[] strengths = target.strengths();
    for (int sign = 1; sign >= -1; sign -= 2) {
      double x = strengths[0];
      double y = strengths[1];
      double z = sign * strengths[2];
      Block gates;
      if (gate == Gate.ISWAP) {
        gates = count == 2 ? twoIswaps(x, y) : threeIswaps(x, y, z);
      } else {
        gates = count == 2 ? twoRoots(x, y, z) : threeRoots(x, y, z);
      }
      Block found = gates == null ? null : target.around(gates);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static Block twoIswaps(double x, double y) {
    BlockBuilder out = new BlockBuilder(2).append(Gate.ISWAP, 0, 1);
    out.append(Gate.RX, radians(2 * x), 0).append(Gate.RX, radians(2 * y), 1);
    return out.append(Gate.ISWAP, 0, 1).build();
  }

  /** The circuit of three CNOTs for this interaction times a swap, with a swap after each. */
  private static Block threeIswaps(double x, double y, double z) {
    BlockBuilder out = new BlockBuilder(2).append(Gate.CX, 1, 0);
    out.append(Gate.RZ, radians(2 * x), 0).append(Gate.RY, radians(2 * y), 1);
    out.append(Gate.CX, 0, 1).append(Gate.RY, radians(2 * z), 1);
    return withSwaps(out.append(Gate.CX, 1, 0).build(), 3);
  }

  /**
   * Two roots reach the interactions with x &ge; y + |z|, by the angles of Huang and others (arXiv
   * 2105.06074).
   */
  private static @Nullable Block twoRoots(double x, double y, double z) {
    if (x < y + Math.abs(z) - ROUNDING) {
      return null;
    }
    double product = sin(x + y - z) * sin(x - y + z) * sin(-x - y - z) * sin(-x + y + z);
    double spread = 2 * Math.sqrt(Math.max(0, product));
    double middle = cos(2 * x) - cos(2 * y) + cos(2 * z);
    double tilt = Math.sqrt(Math.max(0, cos(2 * x) * cos(2 * y) * cos(2 * z)));
    double gamma = StrictMath.atan2(tilt, Math.copySign(2 * cos(x) * cos(z) * sin(y), z));
    BlockBuilder out = new BlockBuilder(2).append(Gate.SQRT_ISWAP, 0, 1);
    out.append(Gate.RZ, radians(gamma), 0).append(Gate.RX, radians(acos(middle + spread)), 0);
    out.append(Gate.RZ, radians(gamma), 0).append(Gate.RX, radians(acos(middle - spread)), 1);
    return out.append(Gate.SQRT_ISWAP, 0, 1).build();
  }

  /** Takes one root off, on whichever two axes and with whichever signs leave enough for two. */
  private @Nullable Block threeRoots(double x, double y, double z) {
    for (int choice = 0; choice < 12; choice++) {
      double[] root = new double[3];
      root[choice % 3] = (choice / 3 % 2 == 0 ? 1 : -1) * Math.PI / 8;
      root[(choice + 1) % 3] = (choice < 6 ? 1 : -1) * Math.PI / 8;
      Block rest = inSoMany(2, interaction(x - root[0], y - root[1], z - root[2]));
      Block first = rest == null ? null : inSoMany(1, interaction(root[0], root[1], root[2]));
      if (rest != null && first != null) {
        return new BlockBuilder(2).inline(first, 0, 1).inline(rest, 0, 1).build();
      }
    }
    return null;
  }

  private static Interaction interaction(double x, double y, double z) {
    BlockBuilder out = new BlockBuilder(2).append(Gate.RXX, radians(-2 * x), 0, 1);
    out.append(Gate.RYY, radians(-2 * y), 0, 1).append(Gate.RZZ, radians(-2 * z), 0, 1);
    return Interaction.of(out.build());
  }

  /** Lowers the one-qubit gates. */
  private static Block lowered(Block block) {
    BlockBuilder out = new BlockBuilder(2).addGlobalPhase(block.globalPhase());
    for (int op = 0; op < block.size(); op++) {
      Block alone = Objects.requireNonNull(block.gate(op)).alone(block.angles(op));
      out.inline(block.arity(op) == 1 ? Expansion.toPrimitives(alone) : alone, block.wires(op));
    }
    return out.build();
  }

  private static List<Angle> radians(double angle) {
    return List.of(Angle.ofRadians(angle));
  }

  private static double sin(double angle) {
    return StrictMath.sin(angle);
  }

  private static double cos(double angle) {
    return StrictMath.cos(angle);
  }

  private static double acos(double value) {
    return StrictMath.acos(Math.max(-1, Math.min(1, value)));
  }
}
