package dev.qpare.passes.toffoli;

import dev.qpare.passes.toffoli.WireValues.Value;

/**
 * One Toffoli and the choices made for it. With controls a and b and target literal t, it is the
 * phase polynomial s(a + b - a^b) + s(t - t^b + t^a^b - t^a) in units of pi/4, for either sign s.
 * The second half takes four CNOTs, of which one is a CZ between a and the target wire.
 */
final class ToffoliSite {
  /** What becomes of that CZ. */
  enum Role {
    /** It stays. */
    ALONE,
    /** It comes last, and cancels with that of a later Toffoli. */
    COMPUTE,
    /** It comes first, and cancels with that of an earlier Toffoli. */
    UNCOMPUTE
  }

  final int[] controls;
  final Value[] controlValues;
  final int target;

  /** Names the run of gates, around this one, that commute with the target literal. */
  final Value targetRun;

  /** The rotations of the two controls and of their sum, in units of pi/4. */
  final int[] controlEighths = new int[3];

  Role role = Role.ALONE;
  int sign = 1;

  /** The index of the control called a. */
  int middle;

  /** The Z gates on a and on the target wire that make up for negated values in a pair. */
  boolean negatesMiddle;

  boolean negatesTarget;

  ToffoliSite(Term term, Value first, Value second, Value targetRun) {
    controls = new int[] {term.literal(0), term.literal(1)};
    controlValues = new Value[] {first, second, first.plus(second)};
    target = term.literal(2);
    this.targetRun = targetRun;
  }

  void write(TermWriter out) {
    int a = controls[middle];
    int b = controls[1 - middle];
    if (negatesMiddle) {
      out.write(Term.of(a));
    }
    if (negatesTarget) {
      out.write(Term.of(Parity.conjugate(target)));
    }
    int first = role == Role.UNCOMPUTE ? -sign : sign;
    out.rotate(target, first);
    out.add(b, target);
    out.rotate(target, -first);
    out.add(a, target);
    out.rotate(target, first);
    out.add(b, target);
    out.rotate(target, -first);
    if (role == Role.ALONE) {
      out.add(a, target);
    }
    out.rotate(controls[0], controlEighths[0]);
    out.rotate(controls[1], controlEighths[1]);
    if (controlEighths[2] % 8 != 0) {
      out.add(a, b);
      out.rotate(b, controlEighths[2]);
      out.add(a, b);
    }
  }
}
