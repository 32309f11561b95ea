package dev.qpare.passes.synthesis.clifford;

import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.RotationForm;
import dev.qpare.passes.synthesis.beam.Beam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Places the rotations of a form. Every gate lightens one of the lightest rotations that may come
 * next, and is chosen to lighten the others in a sliding window, and the frame, too. All states of
 * the beam share the window and the worths of its rotations, so that their values compare.
 */
public final class RotationSynthesis {
  /**
   * What the rotations and the frame count for.
   *
   * @param discount a rotation's worth, as a share of that of the one before it
   * @param frameWorth the least worth of a row of the frame, beside 1 for the next rotation
   * @param words the length of the window, in units of 64 rotations
   * @param anyOrder whether rotations that do not commute may pass each other too
   */
  public record Outlook(double discount, double frameWorth, int words, boolean anyOrder) {
    /** For rotations that share most of their wires, where the frame may drift. */
    public static final Outlook NEAR = new Outlook(0.92, 0.05, 1, false);

    /** For rotations on few of many wires, where a drifting frame spreads all that follow. */
    public static final Outlook FAR = new Outlook(0.97, 0.2, 2, false);

    /** For a chain of rotations that moves along many wires. */
    public static final Outlook NARROW = new Outlook(0.9, 0.2, 1, false);

    /** Returns the outlook on so many rotations that may go in any order, all in one window. */
    public static Outlook free(int rotations) {
      return new Outlook(0.99, 0.04, (rotations + Long.SIZE - 1) / Long.SIZE, true);
    }
  }

  // A rotation of weight w costs a flat price, plus its worth times a curve that is 1 at w = 2,
  // rises there by 1 for each wire, and then flattens: only light rotations stay light until due.
  private static final double FLAT_PRICE = 1.5;
  private static final double CURVE_EXPONENT = -0.3;
  // Where any rotation may be next, one of many is nearly always light, and placing it counts most.
  private static final double FREE_FLAT_PRICE = 6;
  private static final double FREE_CURVE_EXPONENT = -0.5;
  // The share of its worth that a rotation keeps while it waits for another.
  private static final double WORTH_WHILE_BLOCKED = 0.8;
  // What the frame gains in worth as the last rotations go.
  private static final double LAST_FRAME_WORTH = 0.2;
  private static final double LAYER_PRICE = 0.8;
  // Targets are tried until they have this many wires to lose.
  private static final int WIRES_OF_TARGETS = 8;
  // From this width on, a beam is safe to try rotations one wire heavier than the lightest.
  private static final int WIDTH_FOR_DETOURS = 4;
  // A network is given up once it is this far above its share of the limit, plus a few gates for
  // each wire. It does not catch up.
  private static final double MOST_OVERSPENDING = 1.25;
  private static final int SPARE_GATES_PER_WIRE = 3;

  private final class State extends Beam.State<State> {
    Network network;
    // By wire and word, the X bits and the Z bits of the window's rotations.
    final long[] bits;
    final long[] live;
    // By slot, the number of wires.
    final short[] weights;
    int frameWeight;
    long frameKey;

    State(Network network) {
      this.network = network;
      bits = new long[2 * words * wireCount];
      live = new long[words];
      weights = new short[slots];
    }

    @Override
    public void become(State other) {
      network = other.network;
      System.arraycopy(other.bits, 0, bits, 0, bits.length);
      System.arraycopy(other.live, 0, live, 0, words);
      System.arraycopy(other.weights, 0, weights, 0, slots);
      frameWeight = other.frameWeight;
      frameKey = other.frameKey;
    }

    @Override
    public void apply(int move) {
      Entangler gate = Entangler.unpack(move);
      Network before = network;
      network = before.then(gate);
      for (int wire : new int[] {gate.a(), gate.b()}) {
        frameWeight += weightOf(network.columns[wire]) - weightOf(before.columns[wire]);
        frameKey += network.keyOf(wire) - before.keyOf(wire);
      }
      boolean single = false;
      for (int word = 0; word < words; word++) {
        long onA = support(gate.a(), word);
        long onB = support(gate.b(), word);
        gate.conjugate(bits, index(gate.a(), word), bits, index(gate.b(), word));
        single |= reweigh(word, onA, support(gate.a(), word));
        single |= reweigh(word, onB, support(gate.b(), word));
      }
      for (int k = 0; single && k < windowSize; k++) {
        placeIfReady(this, window[k]);
      }
    }

    /** Updates the weights for a change on one wire, and returns whether one fell to 1. */
    private boolean reweigh(int word, long before, long now) {
      boolean single = false;
      for (long changed = now ^ before; changed != 0; changed &= changed - 1) {
        int slot = word * Long.SIZE + Long.numberOfTrailingZeros(changed);
        weights[slot] += (short) (2 * (now >>> slot & 1) - 1);
        single |= weights[slot] == 1;
      }
      return single;
    }

    long support(int wire, int word) {
      return bits[index(wire, word)] | bits[index(wire, word) + 1];
    }

    boolean isLive(int slot) {
      return (live[slot >> 6] >>> slot & 1) != 0;
    }

    int blockers(int slot) {
      int count = 0;
      for (int word = 0; word < words && !outlook.anyOrder(); word++) {
        count += Long.bitCount(live[word] & blockers[words * slot + word]);
      }
      return count;
    }
  }

  private final RotationForm form;
  private final Outlook outlook;
  private final NetworkStyle style;
  private final int wireCount;
  private final int words;
  private final int slots;
  private final int detour;
  private final double layerPrice;
  private final double flatPrice;
  // By weight, what a rotation of worth 1 costs.
  private final double[] costs;

  // The slots in use, in program order.
  private final int[] window;
  private int windowSize;
  private int entered;
  // By slot: its rotation, its worth, and the slots of earlier ones that it does not commute with.
  private final int[] rotations;
  private final double[] worths;
  private final long[] blockers;
  private double frameWorth;

  private RotationSynthesis(RotationForm form, Outlook outlook, NetworkStyle style) {
    this.form = form;
    this.outlook = outlook;
    this.style = style;
    wireCount = form.wireCount();
    layerPrice = style.depthWeight() * LAYER_PRICE;
    double curve = outlook.anyOrder() ? FREE_CURVE_EXPONENT : CURVE_EXPONENT;
    flatPrice = outlook.anyOrder() ? FREE_FLAT_PRICE : FLAT_PRICE;
    costs = new double[wireCount + 2];
    Arrays.setAll(costs, weight -> 1 + 2 * (StrictMath.pow(weight / 2.0, curve) - 1) / curve);
    words = outlook.words();
    slots = words * Long.SIZE;
    detour = style.width() >= WIDTH_FOR_DETOURS && !outlook.anyOrder() ? 1 : 0;
    window = new int[slots];
    rotations = new int[slots];
    worths = new double[slots];
    blockers = new long[words * slots];
  }

  /**
   * Returns a network that places all rotations, or null if it falls behind its share of {@code
   * limit} gates or is told to stop.
   */
  public static @Nullable Network place(
      RotationForm form, Outlook outlook, NetworkStyle style, int limit, BooleanSupplier stop) {
    return new RotationSynthesis(form, outlook, style).run(limit, stop);
  }

  private @Nullable Network run(int limit, BooleanSupplier stop) {
    State start = new State(Network.before(form));
    for (int wire = 0; wire < wireCount; wire++) {
      start.frameWeight += weightOf(start.network.columns[wire]);
    }
    Moves moves = new Moves(new Beam<>(start, () -> new State(start.network)), style.width());
    for (List<State> states = List.of(start); ; states = moves.advance()) {
      slide(states);
      for (State state : states) {
        if (entered == form.rotationCount()
            && Arrays.stream(state.live).allMatch(word -> word == 0)) {
          return state.network;
        }
      }
      int gates = states.get(0).network.gates();
      double share =
          outlook.anyOrder() ? 1 : (double) (entered - windowSize) / form.rotationCount();
      if (gates
              >= Math.min(
                  limit, MOST_OVERSPENDING * limit * share + SPARE_GATES_PER_WIRE * wireCount)
          || stop.getAsBoolean()) {
        return null;
      }
      setWorths(states.get(0));
    }
  }

  private int index(int wire, int word) {
    return 2 * (words * wire + word);
  }

  private static int weightOf(long[] column) {
    int weight = 0;
    for (int i = 0; i < column.length; i += 2) {
      weight += Long.bitCount(column[i] | column[i + 1]);
    }
    return weight;
  }

  /** Drops the rotations that every state has placed, and lets the next ones in. */
  private void slide(List<State> states) {
    while (true) {
      long[] used = new long[words];
      for (State state : states) {
        Arrays.setAll(used, word -> used[word] | state.live[word]);
      }
      int kept = 0;
      for (int k = 0; k < windowSize; k++) {
        window[kept] = window[k];
        kept += (int) (used[window[k] >> 6] >>> window[k] & 1);
      }
      windowSize = kept;
      if (windowSize == slots || entered == form.rotationCount()) {
        return;
      }
      for (int slot = 0; slot < slots && entered < form.rotationCount(); slot++) {
        if ((used[slot >> 6] >>> slot & 1) == 0) {
          enter(slot, states);
        }
      }
    }
  }

  private void enter(int slot, List<State> states) {
    PauliRows rows = form.rows();
    int rotation = entered++;
    Arrays.fill(blockers, words * slot, words * (slot + 1), 0);
    for (int k = 0; k < windowSize && !outlook.anyOrder(); k++) {
      int other = window[k];
      blockers[words * other + (slot >> 6)] &= ~(1L << slot);
      blockers[words * slot + (other >> 6)] |=
          rows.anticommute(rotations[other], rotation) ? 1L << other : 0;
    }
    rotations[slot] = rotation;
    window[windowSize++] = slot;
    // The rotation is the product of the frame's rows whose partners it anticommutes with.
    long[] factors = new long[states.get(0).network.columns[0].length / 2];
    for (int owner = 0; owner < wireCount; owner++) {
      factors[2 * (owner >> 6)] |= rows.anticommute(rotation, form.zRow(owner)) ? 1L << owner : 0;
      factors[2 * (owner >> 6) + 1] |=
          rows.anticommute(rotation, form.xRow(owner)) ? 1L << owner : 0;
    }
    for (State state : states) {
      addProduct(state, slot, factors);
      placeIfReady(state, slot);
    }
  }

  private void addProduct(State state, int slot, long[] factors) {
    int[] used = new int[factors.length];
    int count = 0;
    for (int i = 0; i < factors.length; i++) {
      used[count] = i;
      count += factors[i] == 0 ? 0 : 1;
    }
    int weight = 0;
    for (int wire = 0; wire < wireCount; wire++) {
      long[] column = state.network.columns[wire];
      long xs = 0;
      long zs = 0;
      for (int k = 0; k < count; k++) {
        xs ^= column[2 * used[k]] & factors[used[k]];
        zs ^= column[2 * used[k] + 1] & factors[used[k]];
      }
      long x = Long.bitCount(xs) & 1;
      long z = Long.bitCount(zs) & 1;
      state.bits[index(wire, slot >> 6)] |= x << slot;
      state.bits[index(wire, slot >> 6) + 1] |= z << slot;
      weight += (int) (x | z);
    }
    state.weights[slot] = (short) weight;
    state.live[slot >> 6] |= 1L << slot;
  }

  private boolean placeIfReady(State state, int slot) {
    if (state.weights[slot] != 1 || state.blockers(slot) > 0) {
      return false;
    }
    int wire = 0;
    while ((state.support(wire, slot >> 6) >>> slot & 1) == 0) {
      wire++;
    }
    state.network = state.network.thenRotation(rotations[slot], wire);
    state.bits[index(wire, slot >> 6)] &= ~(1L << slot);
    state.bits[index(wire, slot >> 6) + 1] &= ~(1L << slot);
    state.live[slot >> 6] &= ~(1L << slot);
    state.weights[slot] = 0;
    return true;
  }

  private void setWorths(State leader) {
    double worth = 1;
    for (int k = 0; k < windowSize; k++) {
      int slot = window[k];
      worths[slot] = worth * (leader.blockers(slot) > 0 ? WORTH_WHILE_BLOCKED : 1);
      worth *= leader.isLive(slot) ? outlook.discount() : 1;
    }
    // The frame comes after the last rotation.
    frameWorth =
        outlook.frameWorth() + (entered == form.rotationCount() ? LAST_FRAME_WORTH * worth : 0);
  }

  private final class Moves extends GateMoves<State> {
    private final Worths slopes = new Worths(words);
    private final long[] targets = new long[words];
    private final int[] wires = new int[wireCount];
    // By wire and Pauli, the worth of the rows that have it there.
    private final double[] totals = new double[4 * wireCount];
    private final long[] tallied = new long[wireCount];
    private long turn;
    private final double[] joint = new double[16];
    private final long[] masks = new long[8];
    private final double[] bonuses = new double[16];
    private final double unit = (costs[2] - costs[1]) / Worths.MOST;

    Moves(Beam<State> beam, int width) {
      super(beam, width);
    }

    @Override
    double value(State state) {
      double value = frameWorth * state.frameWeight + layerPrice * state.network.lateness();
      for (int k = 0; k < windowSize; k++) {
        int weight = state.weights[window[k]];
        value += weight == 0 ? 0 : flatPrice + worths[window[k]] * costs[weight];
      }
      return value;
    }

    @Override
    long key(State state) {
      return state.frameKey + Arrays.hashCode(state.live);
    }

    @Override
    void propose(State state) {
      turn++;
      slopes.clear();
      int lightest = Integer.MAX_VALUE;
      for (int k = 0; k < windowSize; k++) {
        int slot = window[k];
        int weight = state.weights[slot];
        if (weight > 0) {
          double slope = (costs[weight + 1] - costs[Math.max(1, weight - 1)]) / Math.min(2, weight);
          slopes.set(slot, (int) (worths[slot] * slope / unit + 0.5));
          lightest = weight < lightest && state.blockers(slot) == 0 ? weight : lightest;
        }
      }
      Arrays.fill(targets, 0);
      List<Integer> chosen = new ArrayList<>();
      for (int k = 0; k < windowSize; k++) {
        int slot = window[k];
        if (state.weights[slot] > 1
            && state.weights[slot] <= lightest + detour
            && state.blockers(slot) == 0) {
          targets[slot >> 6] |= 1L << slot;
          if (chosen.size() * (lightest - 1) < (outlook.anyOrder() ? 2 : 1) * WIRES_OF_TARGETS) {
            chosen.add(slot);
          }
        }
      }
      long[] earlier = new long[words];
      for (int slot : chosen) {
        int count = 0;
        for (int wire = 0; wire < wireCount; wire++) {
          wires[count] = wire;
          count += (int) (state.support(wire, slot >> 6) >>> slot & 1);
        }
        count = state.network.keepEarliest(wires, count, style.candidateWires());
        for (int i = 0; i < count; i++) {
          for (int j = i + 1; j < count; j++) {
            if (!share(state, wires[i], wires[j], earlier)) {
              proposeOn(state, wires[i], wires[j]);
            }
          }
        }
        earlier[slot >> 6] |= 1L << slot;
      }
    }

    private boolean share(State state, int a, int b, long[] slots) {
      for (int word = 0; word < words; word++) {
        if ((state.support(a, word) & state.support(b, word) & slots[word]) != 0) {
          return true;
        }
      }
      return false;
    }

    private void split(long[] bits, int at, int offset) {
      masks[offset + 1] = bits[at] & ~bits[at + 1];
      masks[offset + 2] = bits[at + 1] & ~bits[at];
      masks[offset + 3] = bits[at] & bits[at + 1];
    }

    private void tally(State state, int wire) {
      if (tallied[wire] == turn) {
        return;
      }
      tallied[wire] = turn;
      Arrays.fill(totals, 4 * wire, 4 * wire + 4, 0);
      for (int word = 0; word < words; word++) {
        split(state.bits, index(wire, word), 0);
        for (int p = 1; p <= 3; p++) {
          totals[4 * wire + p] += unit * slopes.sum(word, masks[p]);
        }
      }
      long[] column = state.network.columns[wire];
      for (int at = 0; at < column.length; at += 2) {
        split(column, at, 0);
        for (int p = 1; p <= 3; p++) {
          totals[4 * wire + p] += frameWorth * Long.bitCount(masks[p]);
        }
      }
    }

    /**
     * C(p, q) spreads the rows that have another Pauli than its own on one wire and none on the
     * other, and lightens those that have its own Pauli on just one of the two.
     */
    private void proposeOn(State state, int a, int b) {
      tally(state, a);
      tally(state, b);
      Arrays.fill(joint, 0);
      Arrays.fill(bonuses, 0);
      int present = 0;
      for (int word = 0; word < words; word++) {
        split(state.bits, index(a, word), 0);
        split(state.bits, index(b, word), 4);
        for (int p = 1; p <= 3; p++) {
          for (int q = 1; q <= 3; q++) {
            long both = masks[p] & masks[4 + q];
            joint[4 * p + q] += unit * slopes.sum(word, both);
            for (long left = both & targets[word]; left != 0; left &= left - 1) {
              int slot = word * Long.SIZE + Long.numberOfTrailingZeros(left);
              present |= 1 << (4 * p + q);
              bonuses[4 * p + q] +=
                  state.weights[slot] == 2 ? flatPrice + worths[slot] * costs[1] : 0;
            }
          }
        }
      }
      long[] first = state.network.columns[a];
      long[] second = state.network.columns[b];
      for (int at = 0; at < first.length; at += 2) {
        if (((first[at] | first[at + 1]) & (second[at] | second[at + 1])) != 0) {
          split(first, at, 0);
          split(second, at, 4);
          for (int p = 1; p <= 3; p++) {
            for (int q = 1; q <= 3; q++) {
              joint[4 * p + q] += frameWorth * Long.bitCount(masks[p] & masks[4 + q]);
            }
          }
        }
      }
      double late = layerPrice * state.network.latenessOf(a, b);
      for (int p = 1; p <= 3; p++) {
        for (int q = 1; q <= 3; q++) {
          int lightened = ((0b1110 << (4 * p)) ^ (0x1110 << q)) & present;
          if (lightened != 0) {
            offer(Entangler.pack(a, p, b, q), late + change(a, p, b, q));
          }
        }
      }
    }

    private double change(int a, int p, int b, int q) {
      double change = 0;
      for (int i = 1; i <= 3; i++) {
        if (i != p) {
          change += totals[4 * a + i] - joint[4 * i + 1] - joint[4 * i + 2] - joint[4 * i + 3];
          change -= joint[4 * i + q] + bonuses[4 * i + q];
        }
        if (i != q) {
          change += totals[4 * b + i] - joint[4 + i] - joint[8 + i] - joint[12 + i];
          change -= joint[4 * p + i] + bonuses[4 * p + i];
        }
      }
      return change;
    }
  }
}
