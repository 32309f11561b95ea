package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.Xorshift;

/**
 * The move that replaces a {@link Window}'s inner gates by another {@link Walk} between the same
 * cosets, which must expose each of its items. Some rotations may first be flipped, which hands a
 * quarter turn of theirs to the skeleton. {@link Splice} writes the walk into the slice.
 */
final class Reroute {
  private static final int WINDOWS_PER_FLIP = 10;
  private static final int NODES_PER_SHORTER_WALK = 14;
  private static final int NODES_PER_OTHER_WALK = 16;
  // Longer windows nearly always leave a choice, as far as the tables can tell.
  private static final int LONGEST_RIGID = 3;

  private final Xorshift random;
  private final Window window;
  private final WindowPaulis reading;
  private final Bystanders bystanders;
  private final Walk walk;
  private final Splice splice;

  Reroute(Slice slice, Xorshift random) {
    this.random = random;
    window = new Window(slice, random);
    reading = new WindowPaulis(slice, window, random);
    bystanders = new Bystanders(slice, window);
    walk = new Walk(random);
    splice = new Splice(slice, window, reading, bystanders, walk);
  }

  /**
   * Takes a window of at most so many inner gates. Tries one gate fewer, then another walk with as
   * many plus a slack of floor(-T ln u), at most 2. The odds of any slack are e^(-1/T). Returns
   * whether the slice changed.
   */
  boolean attempt(int mostGates, double oddsOfSlack) {
    double draw = random.unit();
    int slack = draw > oddsOfSlack ? 0 : draw > oddsOfSlack * oddsOfSlack ? 1 : 2;
    if (!window.choose(mostGates) || (window.gateCount < 2 && slack == 0 && !window.exchanges)) {
      return false;
    }
    reading.read(random.below(WINDOWS_PER_FLIP) == 0 ? 1 + random.below(3) : 0);
    Routes routes = Routes.overPairs(window.coupledPairs);
    int gates = window.gateCount;
    boolean mustDiffer = !window.exchanges;
    if (mustDiffer && slack == 0 && gates <= LONGEST_RIGID && reading.isRigid(routes)) {
      return false;
    }
    reading.ask(walk, bystanders);
    if (!walk.find(routes, reading.cosets, 0, gates - 1, NODES_PER_SHORTER_WALK)
        && !walk.find(
            routes, reading.cosets, mustDiffer ? gates : 0, gates + slack, NODES_PER_OTHER_WALK)) {
      return false;
    }
    splice.write();
    return true;
  }
}
