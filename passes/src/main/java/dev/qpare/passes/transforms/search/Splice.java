package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.Bits;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import dev.qpare.passes.synthesis.skeleton.WindowState;

/**
 * Writes a walk in place of a window. It goes from the window's start to its end, carrying the
 * batch of Paulis through each new gate: so it learns the signs that the walk ignored, where each
 * item lands, and at last the one-qubit Cliffords by which the old window and the new one differ.
 */
final class Splice {
  // The batch holds X and Z of each slot at the window's end, then the items, and then both Paulis
  // of each new gate.
  private static final int FIRST_ITEM = 6;
  private static final int FIRST_STEP = FIRST_ITEM + Walk.MAX_ITEMS;

  private final Slice slice;
  private final Window window;
  private final Walk walk;
  private final WindowPaulis reading;
  private final Bystanders bystanders;
  private final PauliBatch batch = new PauliBatch();
  private final WindowState oldState = new WindowState();
  private final WindowState newState = new WindowState();
  // By wire, three bits for each label: those that change as the residue passes.
  private final int[] labelChanges = new int[Slice.MAX_WIRES];
  private long[] written = new long[0];
  private int writtenCount;

  /** Shares its arguments with the move that fills them. */
  Splice(Slice slice, Window window, WindowPaulis reading, Bystanders bystanders, Walk walk) {
    this.slice = slice;
    this.window = window;
    this.reading = reading;
    this.bystanders = bystanders;
    this.walk = walk;
  }

  void write() {
    readSigns();
    bystanders.finish();
    simulateOldWindow();
    if (window.exchanges) {
      exchangeOutside();
    }
    writeWalk();
    slice.replace(window.start(), window.end(), written, writtenCount);
    slice.gateCount += walk.length - window.gateCount;
    passOnResidue(window.start() + writtenCount);
  }

  /** Carries the batch back through the old window. */
  private void readSigns() {
    batch.clear();
    for (int slot = 0; slot < 3; slot++) {
      batch.put(2 * slot, slot, Pauli.X);
      batch.put(2 * slot + 1, slot, Pauli.Z);
    }
    if (window.exchanges && !window.exchangesAtStart) {
      batch.exchange(window.firstExchanged, window.secondExchanged);
    }
    for (int k = window.size - 1, item = 0; k >= 0; k--) {
      long op = slice.ops[window.places[k]];
      int a = window.slots[PackedOp.a(op)];
      int b = window.slots[PackedOp.b(op)];
      if (window.isInner(op)) {
        batch.throughGate(a, PackedOp.p(op), b, PackedOp.q(op));
        continue;
      }
      int p = a != Window.OUTSIDE ? PackedOp.p(op) : PackedOp.q(op);
      if (isFlipped(item)) {
        batch.backThroughQuarterTurn(a, p);
      }
      batch.put(FIRST_ITEM + item++, Math.min(a, b), p);
    }
    if (window.exchanges && window.exchangesAtStart) {
      batch.exchange(window.firstExchanged, window.secondExchanged);
    }
  }

  /** Items do not bear on the phase: the move holds for any angle of theirs, so also for zero. */
  private void simulateOldWindow() {
    oldState.reset();
    for (int k = 0, item = reading.itemCount; k < window.size; k++) {
      long op = slice.ops[window.places[k]];
      int a = window.slots[PackedOp.a(op)];
      int b = window.slots[PackedOp.b(op)];
      if (window.isInner(op)) {
        oldState.applyGate(PackedOp.labels(op), a, b);
      } else if (isFlipped(--item)) {
        oldState.applyLocal(OneQubitCliffords.quarterTurns(PackedOp.p(op), 1), a);
      }
    }
  }

  private boolean isFlipped(int item) {
    return ((reading.flippedItems >> item) & 1) != 0;
  }

  private void exchangeOutside() {
    int a = window.wires[window.firstExchanged];
    int b = window.wires[window.secondExchanged];
    if (window.exchangesAtStart) {
      slice.exchangeBefore(a, b, window.start());
    } else {
      slice.exchangeAfter(a, b, window.end());
      oldState.exchange(window.firstExchanged, window.secondExchanged);
    }
  }

  private void writeWalk() {
    int length = window.end() - window.start() + walk.length;
    written = written.length < length ? new long[2 * length] : written;
    writtenCount = 0;
    for (int step = 0; step < walk.length; step++) {
      batch.putUnsigned(
          FIRST_STEP + 2 * step, Cosets.firstPauli(walk.cosets[step], walk.steps[step]));
      batch.putUnsigned(
          FIRST_STEP + 2 * step + 1, Cosets.secondPauli(walk.cosets[step], walk.steps[step]));
    }
    newState.reset();
    for (int step = walk.length; step >= 0; step--) {
      if (step < walk.length) {
        written[writtenCount++] = gateOf(step);
      }
      for (int items = walk.exposedItems[step]; items != 0; ) {
        int earliest = Bits.highest(items);
        items ^= 1 << earliest;
        long op = slice.ops[reading.itemPlaces[earliest]];
        writtenCount = bystanders.writeBefore(earliest, written, writtenCount);
        written[writtenCount++] = landed(earliest, op);
      }
    }
    writtenCount = bystanders.writeRest(written, writtenCount);
  }

  private long gateOf(int step) {
    int a = Cosets.firstWire(walk.steps[step]);
    int b = Cosets.secondWire(walk.steps[step]);
    int p = batch.label(FIRST_STEP + 2 * step, a) & 3;
    int q = batch.label(FIRST_STEP + 2 * step + 1, b) & 3;
    batch.throughGate(a, p, b, q);
    long gate = PackedOp.gate(window.wires[a], p, window.wires[b], q);
    newState.applyGate(PackedOp.labels(gate), a, b);
    return gate;
  }

  /** Returns an item's operation, on the wire where its Pauli now lies. */
  private long landed(int item, long op) {
    int slot = Bits.lowest(batch.unsigned(FIRST_ITEM + item)) >> 1;
    int wire = window.wires[slot];
    int p = batch.label(FIRST_ITEM + item, slot);
    if (PackedOp.isGate(op)) {
      return window.slots[PackedOp.a(op)] != Window.OUTSIDE
          ? PackedOp.gate(wire, p, PackedOp.b(op), PackedOp.q(op))
          : PackedOp.gate(PackedOp.a(op), PackedOp.p(op), wire, p);
    }
    long rotation = PackedOp.moved(op, wire, p, wire, 0);
    return isFlipped(item) ? PackedOp.lessQuarterTurn(rotation) : rotation;
  }

  /** The old window is the new one and then one-qubit Cliffords, which move to the tail. */
  private void passOnResidue(int from) {
    int relabelling = 0;
    for (int slot = 0; slot < window.wireCount; slot++) {
      int wire = window.wires[slot];
      int residue =
          OneQubitCliffords.pulling(batch.label(2 * slot, slot), batch.label(2 * slot + 1, slot));
      labelChanges[wire] = residue == 0 ? 0 : labelChangesOf(residue);
      relabelling |= residue;
      newState.applyLocal(residue, slot);
      slice.tail[wire] = OneQubitCliffords.times(slice.tail[wire], residue);
    }
    slice.tail[0] = OneQubitCliffords.withPhase(slice.tail[0], oldState.phaseOver(newState));
    if (relabelling != 0) {
      long[] ops = slice.ops;
      for (int at = from, end = slice.size; at < end; at++) {
        long op = ops[at];
        int p = labelChanges[PackedOp.a(op) % Slice.MAX_WIRES] >>> (3 * PackedOp.p(op));
        int q = labelChanges[PackedOp.b(op) % Slice.MAX_WIRES] >>> (3 * PackedOp.q(op));
        ops[at] = op ^ PackedOp.gate(0, p & 7, 0, q & 7);
      }
      for (int slot = 0; slot < window.wireCount; slot++) {
        labelChanges[window.wires[slot]] = 0;
      }
    }
  }

  private static int labelChangesOf(int clifford) {
    int changes = 0;
    for (int label = 0; label < 8; label++) {
      changes |= (label ^ OneQubitCliffords.pull(clifford, label)) << (3 * label);
    }
    return changes;
  }
}
