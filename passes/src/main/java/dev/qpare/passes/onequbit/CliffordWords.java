package dev.qpare.passes.onequbit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.OneQubitUnitary;
import java.util.ArrayList;
import java.util.List;

/**
 * The one-qubit Clifford group, with a shortest word for each member. An element is an int: eight
 * times the member's index, plus its global phase in eighths of a turn. 0 is the identity.
 */
final class CliffordWords {
  private static final List<Gate> LETTERS =
      List.of(Gate.H, Gate.X, Gate.Z, Gate.S, Gate.SDG, Gate.Y);
  private static final int MEMBERS = 24;

  private final List<OneQubitUnitary> members = new ArrayList<>();
  private final List<List<Gate>> words = new ArrayList<>();
  private final Block[] blocks = new Block[8 * MEMBERS];
  private final int[][] products = new int[Gate.values().length][0];

  CliffordWords() {
    members.add(new OneQubitUnitary(0, 1, 0, 0, 0));
    words.add(List.of());
    for (Gate letter : LETTERS) {
      products[letter.ordinal()] = new int[MEMBERS];
    }
    for (int member = 0; member < MEMBERS; member++) {
      for (Gate letter : LETTERS) {
        products[letter.ordinal()][member] = product(member, letter);
      }
    }
  }

  private int product(int member, Gate letter) {
    OneQubitUnitary u = members.get(member).then(OneQubitUnitary.of(letter.matrix()));
    for (int known = 0; known < members.size(); known++) {
      OneQubitUnitary v = members.get(known);
      double overlap = u.w() * v.w() + u.x() * v.x() + u.y() * v.y() + u.z() * v.z();
      if (Math.abs(overlap) > 0.99) {
        int eighths = (int) Math.round((u.phase() - v.phase()) / (Math.PI / 4));
        return 8 * known + ((eighths + (overlap < 0 ? 4 : 0)) & 7);
      }
    }
    List<Gate> word = new ArrayList<>(words.get(member));
    word.add(letter);
    members.add(u);
    words.add(word);
    return 8 * (members.size() - 1);
  }

  boolean isLetter(Gate gate) {
    return products[gate.ordinal()].length > 0;
  }

  /** Returns an element followed by a letter. */
  int then(int element, Gate letter) {
    int product = products[letter.ordinal()][element / 8];
    return (product & ~7) | ((product + element) & 7);
  }

  List<Gate> word(int element) {
    return words.get(element / 8);
  }

  /** Returns an element as a one-wire block, phase included. */
  Block block(int element) {
    if (blocks[element] == null) {
      BlockBuilder out = new BlockBuilder(1);
      for (Gate letter : word(element)) {
        out.append(letter, 0);
      }
      blocks[element] = out.addGlobalPhase(Angle.ofEighths(element & 7)).build();
    }
    return blocks[element];
  }

  /** Returns C^-1 Z C for the element C, as 1, 2 or 3 for X, Y or Z, negated for a minus sign. */
  int axisBefore(int element) {
    OneQubitUnitary u = members.get(element / 8);
    double x = 2 * (u.x() * u.z() - u.w() * u.y());
    double y = 2 * (u.y() * u.z() + u.w() * u.x());
    double z = 1 - 2 * (u.x() * u.x() + u.y() * u.y());
    return (int) Math.round(x + 2 * y + 3 * z);
  }
}
