package dev.qpare.testkit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/** Seeded random blocks. Gates that need more qubits than there are are left out of the draw. */
public final class RandomCircuits {
  private static final List<Gate> CLIFFORD_T = table("cx cx cx cx h h x z s sdg t t tdg");
  private static final List<Gate> ROTATIONS = table("cx cx cx cx cx h h x s t tdg p p p");
  private static final List<Gate> REVERSIBLE = table("x cx cx ccx ccx");

  private final SplittableRandom random;
  private final int qubits;

  private RandomCircuits(long seed, int qubits) {
    random = new SplittableRandom(seed);
    this.qubits = qubits;
  }

  /** Returns gates from {@code cx h x z s sdg t tdg}. */
  public static Block cliffordT(long seed, int qubits, int gates) {
    return new RandomCircuits(seed, qubits).unitary(CLIFFORD_T, gates);
  }

  /** Returns primitive gates, among them {@code p} with exact and inexact angles. */
  public static Block rotations(long seed, int qubits, int gates) {
    return new RandomCircuits(seed, qubits).unitary(ROTATIONS, gates);
  }

  /** Returns gates from the whole table. */
  public static Block anyGates(long seed, int qubits, int gates) {
    return new RandomCircuits(seed, qubits).unitary(List.of(Gate.values()), gates);
  }

  /** Returns gates from {@code x cx ccx}. */
  public static Block reversible(long seed, int qubits, int gates) {
    return new RandomCircuits(seed, qubits).unitary(REVERSIBLE, gates);
  }

  /**
   * Returns primitive gates mixed with measurements into {@code c}, resets, barriers, an opaque
   * gate, the symbol {@code theta} and nested control flow.
   */
  public static Block dynamic(long seed, int qubits, int gates) {
    return new RandomCircuits(seed, qubits).program(gates, 2);
  }

  private static List<Gate> table(String names) {
    return Arrays.stream(names.split(" ", -1))
        .map(name -> Objects.requireNonNull(Gate.named(name)))
        .toList();
  }

  private Block unitary(List<Gate> choices, int gates) {
    BlockBuilder out = new BlockBuilder(qubits, gates);
    for (int i = 0; i < gates; i++) {
      appendGate(out, choices);
    }
    return out.build();
  }

  private Block program(int gates, int nesting) {
    BlockBuilder out = new BlockBuilder(qubits, gates);
    for (int i = 0; i < gates; i++) {
      int wire = random.nextInt(qubits);
      switch (random.nextInt(30)) {
        case 0, 1 -> out.append(new Measure("c[" + wire + "]"), List.of(), wire);
        case 2 -> out.append(new Reset(), List.of(), wire);
        case 3 -> out.append(new Barrier(), List.of(), wires(1 + wire));
        case 4 -> out.append(new GateCall("oracle", List.of(), null), List.of(), wire);
        case 5 -> out.append(Gate.P, List.of(Angle.ofSymbol("theta")), wire);
        case 6, 7 -> {
          if (nesting > 0) {
            int[] wires = wires(1 + wire);
            Block body =
                new RandomCircuits(random.nextLong(), wires.length).program(6, nesting - 1);
            ControlFlow.Kind kind =
                random.nextInt(4) == 0 ? ControlFlow.Kind.WHILE : ControlFlow.Kind.IF;
            out.append(ControlFlow.of(kind, "c == " + wire, body), List.of(), wires);
          }
        }
        default -> appendGate(out, ROTATIONS);
      }
    }
    return out.build();
  }

  private void appendGate(BlockBuilder out, List<Gate> choices) {
    Gate gate;
    do {
      gate = choices.get(random.nextInt(choices.size()));
    } while (gate.qubitCount() > qubits);
    List<Angle> angles = new ArrayList<>();
    for (int i = 0; i < gate.angleCount(); i++) {
      angles.add(
          random.nextBoolean()
              ? Angle.ofPi(random.nextInt(-16, 17), 8)
              : Angle.ofRadians(random.nextDouble(-7, 7)));
    }
    out.append(gate, angles, wires(gate.qubitCount()));
  }

  private int[] wires(int count) {
    int[] wires = new int[count];
    for (int filled = 0; filled < count; ) {
      wires[filled] = random.nextInt(qubits);
      int earlier = 0;
      while (wires[earlier] != wires[filled]) {
        earlier++;
      }
      filled += earlier == filled ? 1 : 0;
    }
    return wires;
  }
}
