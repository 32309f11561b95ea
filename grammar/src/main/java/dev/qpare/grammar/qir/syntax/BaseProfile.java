package dev.qpare.grammar.qir.syntax;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** The base profile's order: gates, and then at most one measurement of each qubit. */
public final class BaseProfile {
  private BaseProfile() {}

  /** Returns whether the profile can hold a block. */
  public static boolean holds(Block body) {
    return firstBreach(body) == Block.NONE;
  }

  /** Returns whether all gates can come before all measurements, whatever is reset after those. */
  public static boolean measuresLast(Block body) {
    return holds(body) || !readout(body).isEmpty();
  }

  /** Returns the first operation that the profile cannot hold, or {@link Block#NONE}. */
  public static int firstBreach(Block body) {
    BitSet measured = new BitSet();
    Set<String> written = new HashSet<>();
    for (int op = 0; op < body.size(); op++) {
      Instruction instruction = body.instruction(op);
      if (instruction instanceof Barrier) {
        continue;
      }
      boolean fits =
          instruction instanceof Measure measure
              ? written.add(measure.target())
              : instruction instanceof Gate || instruction instanceof GateCall;
      for (int i = 0; i < body.arity(op); i++) {
        fits &= !measured.get(body.wire(op, i));
      }
      if (!fits) {
        return op;
      } else if (instruction instanceof Measure) {
        measured.set(body.wire(op, 0));
      }
    }
    return Block.NONE;
  }

  /**
   * Returns the operations that can wait until all gates are done, if those include every
   * measurement, and otherwise none. They are measurements, and the resets and barriers after them.
   */
  public static BitSet readout(Block body) {
    BitSet late = new BitSet();
    BitSet closed = new BitSet();
    for (int op = 0; op < body.size(); op++) {
      Instruction instruction = body.instruction(op);
      boolean follows = false;
      for (int i = 0; i < body.arity(op); i++) {
        follows |= closed.get(body.wire(op, i));
      }
      boolean passive = instruction instanceof Barrier || instruction instanceof Reset;
      if (instruction instanceof Measure || (follows && passive)) {
        late.set(op);
        IntStream.of(body.wires(op)).forEach(closed::set);
      } else if (follows
          || !(passive || instruction instanceof Gate || instruction instanceof GateCall)) {
        return new BitSet();
      }
    }
    return late;
  }
}
