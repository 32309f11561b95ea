package dev.qpare.passes.transforms.toffoli;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The choices made for each Toffoli, which is known by its number. With controls a and b and target
 * literal t, it is the phase polynomial s(a + b - a^b) + s(t - t^b + t^a^b - t^a) in units of pi/4,
 * for either sign s. The second half takes four CNOTs, of which one is a CZ between a and the
 * target wire. That CZ cancels between a Toffoli that computes and one that uncomputes.
 */
final class ToffoliSites {
  final WireValues values;

  /** Those whose CZ comes last, and cancels with that of a later Toffoli. */
  final BitSet computes = new BitSet();

  /** Those whose CZ comes first, and cancels with that of an earlier Toffoli. */
  final BitSet uncomputes = new BitSet();

  /** Those whose second control is the one called a. */
  final BitSet secondIsMiddle = new BitSet();

  /** Those with a Z gate on a, which makes up for a negated value in a pair. */
  final BitSet negatesMiddle = new BitSet();

  /** Those with a Z gate on the target wire, for the same reason. */
  final BitSet negatesTarget = new BitSet();

  /** Those whose s is 1, and whose rotation of a^b one of the {@link ControlGrids} writes. */
  final BitSet inGrids = new BitSet();

  /** Those for which s is -1. */
  final BitSet negative = new BitSet();

  // Two for each: the names of the controls' values.
  private int[] controls = new int[2];
  // Three for each: the rotations of the two controls and of their sum, in units of pi/4.
  private byte[] controlEighths = new byte[3];
  private int count;

  ToffoliSites(WireValues values) {
    this.values = values;
  }

  /** Adds a Toffoli whose controls hold the values with these names, and returns its number. */
  int add(int first, int second) {
    if (2 * count == controls.length) {
      controls = Arrays.copyOf(controls, 4 * count);
      controlEighths = Arrays.copyOf(controlEighths, 6 * count);
    }
    controls[2 * count] = first;
    controls[2 * count + 1] = second;
    return count++;
  }

  /** Returns the name of a control's value. */
  int control(int site, int index) {
    return controls[2 * site + index];
  }

  /** Returns the index of the control called a. */
  int middle(int site) {
    return secondIsMiddle.get(site) ? 1 : 0;
  }

  boolean isPaired(int site) {
    return computes.get(site) || uncomputes.get(site);
  }

  /** Sets the rotation of a control, or with index 2 that of their sum. */
  void rotate(int site, int index, int eighths) {
    controlEighths[3 * site + index] = (byte) eighths;
  }

  /** Writes a Toffoli, which stands in this slot, and any CNOT that it absorbs at a control. */
  void write(int site, Terms terms, int slot, int absorbing, TermWriter out) {
    boolean absorbs = absorbing != AbsorbedCnots.NONE;
    // Without a partner, the two controls play the same part.
    int outer = absorbs ? absorbing : 1 - middle(site);
    int a = terms.literal(slot, 1 - outer);
    int b = terms.literal(slot, outer);
    int target = terms.literal(slot, 2);
    if (negatesMiddle.get(site)) {
      out.pauli(a);
    }
    if (negatesTarget.get(site)) {
      out.pauli(Parity.conjugate(target));
    }
    int first = uncomputes.get(site) == negative.get(site) ? 1 : -1;
    if (absorbs) {
      // One control applies X and then Z to b, which is iY.
      out.rotate(b, -2);
      out.add(Parity.conjugate(target), b);
      out.rotate(b, 2);
      out.rotate(Parity.conjugate(target), 2);
    } else {
      out.rotate(target, first);
      out.add(b, target);
    }
    out.rotate(target, -first);
    out.add(a, target);
    out.rotate(target, first);
    out.add(b, target);
    out.rotate(target, -first);
    if (!isPaired(site)) {
      out.add(a, target);
    }
    out.rotate(target, absorbs ? first : 0);
    out.rotate(terms.literal(slot, 0), controlEighths[3 * site]);
    out.rotate(terms.literal(slot, 1), controlEighths[3 * site + 1]);
    if (controlEighths[3 * site + 2] != 0) {
      out.add(a, b);
      out.rotate(b, controlEighths[3 * site + 2]);
      out.add(a, b);
    }
  }
}
