package dev.qpare.passes.search;

/** What the walks home of each length can do, when only some pairs of three wires are coupled. */
final class Routes {
  static final int MAX_LENGTH = 12;

  private final long[][] exposable = new long[MAX_LENGTH][];
  private final int[][] homeward = new int[MAX_LENGTH][];

  // A holder for each table, so that a run pays only for those that it uses.
  private static final class Triangle {
    static final Routes ROUTES = new Routes(27);
  }

  private static final class Line {
    static final Routes ROUTES = new Routes(18);
  }

  private static final class Pair {
    static final Routes ROUTES = new Routes(9);
  }

  /** Returns the routes over the first {@code count} of the pairs (0, 1), (0, 2) and (1, 2). */
  static Routes overPairs(int count) {
    return count == 3 ? Triangle.ROUTES : count == 2 ? Line.ROUTES : Pair.ROUTES;
  }

  private Routes(int steps) {
    exposable[0] = new long[Frames.COUNT];
    exposable[0][0] = Frames.exposed(0);
    boolean growing = true;
    for (int length = 0; length < MAX_LENGTH; length++) {
      long[] longer = exposable[length];
      if (growing) {
        longer = new long[Frames.COUNT];
        homeward[length] = new int[Frames.COUNT];
        growing = false;
        for (int frame = 0; frame < Frames.COUNT; frame++) {
          longer[frame] = extend(frame, length, steps);
          growing |= longer[frame] != exposable[length][frame];
        }
      } else {
        homeward[length] = homeward[length - 1];
      }
      if (length + 1 < MAX_LENGTH) {
        exposable[length + 1] = longer;
      }
    }
  }

  private long extend(int frame, int length, int steps) {
    long paulis = exposable[length][frame];
    for (int step = 0; step < steps; step++) {
      long onwards = exposable[length][Frames.neighbour(frame, step)];
      paulis |= onwards;
      homeward[length][frame] |= (int) (onwards & 1) << step;
    }
    return paulis == 0 ? 0 : paulis | Frames.exposed(frame);
  }

  /**
   * Returns, by frame, the Paulis that some walk home of at most this length exposes. The set holds
   * the identity just when there is such a walk.
   */
  long[] exposable(int length) {
    return exposable[length];
  }

  /** Returns the steps from a frame after which home is at most this far. */
  int stepsHomeward(int frame, int length) {
    return homeward[length][frame];
  }
}
