package dev.qpare.testkit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Structured circuits of any size, of the kinds that people optimise. */
public final class Generators {
  private Generators() {}

  /**
   * Returns X with n controls (n from 2), then n - 2 ancillas, then the target: 2n - 3 Toffolis.
   */
  public static Block toffoliLadder(int n) {
    BlockBuilder out = new BlockBuilder(2 * n - 1);
    for (int step = 0; step < 2 * n - 3; step++) {
      int rung = Math.min(step, 2 * n - 4 - step);
      out.append(Gate.CCX, rung == 0 ? 0 : n + rung - 1, rung + 1, n + rung);
    }
    return out.build();
  }

  /** Returns Cuccaro's n-bit adder on 2n + 2 wires: carry in, pairs (b, a), carry out. */
  public static Block adder(int n) {
    BlockBuilder out = new BlockBuilder(2 * n + 2);
    for (int carry = 0; carry < 2 * n; carry += 2) {
      out.append(Gate.CX, carry + 2, carry + 1).append(Gate.CX, carry + 2, carry);
      out.append(Gate.CCX, carry, carry + 1, carry + 2);
    }
    out.append(Gate.CX, 2 * n, 2 * n + 1);
    for (int carry = 2 * n - 2; carry >= 0; carry -= 2) {
      out.append(Gate.CCX, carry, carry + 1, carry + 2);
      out.append(Gate.CX, carry + 2, carry).append(Gate.CX, carry, carry + 1);
    }
    return out.build();
  }

  /** Returns a multiplier modulo x^n + x + 1 on 3n wires, the last n taking the product. */
  public static Block galoisMultiplier(int n) {
    BlockBuilder out = new BlockBuilder(3 * n);
    for (int i = 1; i < n; i++) {
      for (int j = n - i; j < n; j++) {
        out.append(Gate.CCX, i, n + j, n + i + j);
      }
    }
    for (int k = n - 2; k >= 0; k--) {
      out.append(Gate.CX, 2 * n + k, 2 * n + k + 1);
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; i + j < n; j++) {
        out.append(Gate.CCX, i, n + j, 2 * n + i + j);
      }
    }
    return out.build();
  }

  /** The Fourier transform without its swaps, and with no angle finer than pi/2^20. */
  public static Block fourier(int n) {
    BlockBuilder gates = new BlockBuilder(n);
    for (int target = 0; target < n; target++) {
      gates.append(Gate.H, target);
      for (int control = target + 1; control < n; control++) {
        Angle angle = Angle.ofPi(1, 1 << Math.min(20, control - target));
        gates.append(Gate.CP, List.of(angle), control, target);
      }
    }
    return gates.build();
  }

  /** Returns QAOA for MaxCut on a ring of n vertices (n from 3) with random chords. */
  public static Block qaoa(int n, int layers, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BlockBuilder out = new BlockBuilder(n);
    List<int[]> edges = new ArrayList<>();
    for (int vertex = 0; vertex < n; vertex++) {
      out.append(Gate.H, vertex);
      edges.add(new int[] {vertex, (vertex + 1) % n});
      if (n > 3 && vertex % 2 == 0) {
        edges.add(new int[] {vertex, (vertex + random.nextInt(2, n - 1)) % n});
      }
    }
    for (int layer = 0; layer < layers; layer++) {
      List<Angle> cost = List.of(Angle.ofRadians(random.nextDouble(0.1, 3)));
      List<Angle> mixer = List.of(Angle.ofRadians(random.nextDouble(0.1, 3)));
      for (int[] edge : edges) {
        out.append(Gate.CX, edge[0], edge[1]).append(Gate.RZ, cost, edge[1]);
        out.append(Gate.CX, edge[0], edge[1]);
      }
      for (int vertex = 0; vertex < n; vertex++) {
        out.append(Gate.RX, mixer, vertex);
      }
    }
    return out.build();
  }
}
