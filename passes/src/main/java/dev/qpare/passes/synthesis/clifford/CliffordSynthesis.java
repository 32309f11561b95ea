package dev.qpare.passes.synthesis.clifford;

import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.synthesis.beam.Beam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Undoes a Clifford frame. A wire's X and Z rows together have on each wire a 2 by 2 block of rank
 * 0, 1 or 2, and those ranks say exactly how many gates bring the pair home: its <em>distance</em>.
 * Every gate shortens a shortest distance, and is chosen to shorten the next few too.
 */
public final class CliffordSynthesis {
  // Distances count half gates: a block of rank 1 costs two, and one of rank 2 three. On its own
  // wire a pair pays what is missing from three.
  private static final int FULL_RANK = 3;
  private static final int MOST_TARGETS = 4;

  // A pair's worth falls by this factor with its rank by distance, down to the least worth.
  private static final double DISCOUNT = 0.65;
  private static final double LEAST_WORTH = 0.02;
  private static final double LAYER_PRICE = 1.5;

  private static final class State extends Beam.State<State> {
    Network network;
    final int[] distances;
    int homeCount;
    long key;

    State(Network network) {
      this.network = network;
      distances = new int[network.wireCount()];
    }

    @Override
    public void become(State other) {
      network = other.network;
      System.arraycopy(other.distances, 0, distances, 0, distances.length);
      homeCount = other.homeCount;
      key = other.key;
    }

    @Override
    public void apply(int move) {
      Entangler gate = Entangler.unpack(move);
      Network before = network;
      network = before.then(gate);
      for (int wire : new int[] {gate.a(), gate.b()}) {
        addDistances(before.columns[wire], network.columns[wire], wire, distances);
        key += network.keyOf(wire) - before.keyOf(wire);
      }
      homeCount = homeCount(distances);
    }
  }

  private final int wireCount;
  private final int words;
  private final boolean cnotsOnly;
  private final int mostCandidateWires;
  private final double layerPrice;
  private final double[] worthByRank;
  // Ranks count from here in every state, so that values compare.
  private int firstRank;

  private CliffordSynthesis(int wireCount, boolean cnotsOnly, NetworkStyle style) {
    this.wireCount = wireCount;
    this.cnotsOnly = cnotsOnly;
    mostCandidateWires = style.candidateWires();
    layerPrice = style.depthWeight() * LAYER_PRICE;
    words = (wireCount + Long.SIZE - 1) / Long.SIZE;
    worthByRank = new double[wireCount];
    Arrays.setAll(
        worthByRank,
        rank -> LEAST_WORTH + (1 - LEAST_WORTH) * StrictMath.pow(DISCOUNT, Math.max(0, rank - 1)));
  }

  /**
   * Returns the network with its frame undone, or null if that takes {@code limit} gates in all or
   * it is told to stop. With {@code cnotsOnly}, the frame must be a linear map.
   */
  public static @Nullable Network finish(
      Network start, boolean cnotsOnly, NetworkStyle style, int limit, BooleanSupplier stop) {
    CliffordSynthesis synthesis = new CliffordSynthesis(start.wireCount(), cnotsOnly, style);
    Beam<State> beam = new Beam<>(synthesis.stateOf(start), () -> new State(start));
    Moves moves = synthesis.new Moves(beam, style.width());
    List<State> states = beam.states();
    while (!states.isEmpty() && states.get(0).network.gates() < limit && !stop.getAsBoolean()) {
      synthesis.firstRank = start.wireCount();
      for (State state : states) {
        if (state.homeCount == start.wireCount()) {
          return state.network;
        }
        synthesis.firstRank = Math.min(synthesis.firstRank, state.homeCount);
      }
      states = moves.advance();
    }
    return null;
  }

  private State stateOf(Network network) {
    State state = new State(network);
    Arrays.fill(state.distances, FULL_RANK);
    for (int wire = 0; wire < wireCount; wire++) {
      addDistances(new long[Network.STRIDE * words], network.columns[wire], wire, state.distances);
      state.key += network.keyOf(wire);
    }
    state.homeCount = homeCount(state.distances);
    return state;
  }

  private static int homeCount(int[] distances) {
    int count = 0;
    for (int distance : distances) {
      count += distance == 0 ? 1 : 0;
    }
    return count;
  }

  /** Updates the distances for a change of one wire's column. */
  private static void addDistances(long[] before, long[] after, int wire, int[] distances) {
    for (int at = 0; at < after.length; at += Network.STRIDE) {
      long changed =
          (nonZero(before, at) ^ nonZero(after, at)) | (fullRank(before, at) ^ fullRank(after, at));
      for (; changed != 0; changed &= changed - 1) {
        int row = at / Network.STRIDE * Long.SIZE + Long.numberOfTrailingZeros(changed);
        int change = blockCost(after, row) - blockCost(before, row);
        distances[row] += row == wire ? -change : change;
      }
    }
  }

  private static int blockCost(long[] column, int row) {
    int at = Network.STRIDE * (row / Long.SIZE);
    return (int) (2 * (nonZero(column, at) >>> row & 1) + (fullRank(column, at) >>> row & 1));
  }

  private static long nonZero(long[] column, int at) {
    return column[at] | column[at + 1] | column[at + 2] | column[at + 3];
  }

  private static long fullRank(long[] column, int at) {
    return (column[at] & column[at + 3]) ^ (column[at + 1] & column[at + 2]);
  }

  private final class Moves extends GateMoves<State> {
    private final Worths worths = new Worths(words);
    private final int[] wires = new int[wireCount];

    Moves(Beam<State> beam, int width) {
      super(beam, width);
    }

    @Override
    double value(State state) {
      int[] sorted = state.distances.clone();
      Arrays.sort(sorted);
      double value = 0;
      for (int rank = state.homeCount; rank < wireCount; rank++) {
        value += worthByRank[rank - firstRank] * sorted[rank] / 2;
      }
      return value + layerPrice * state.network.lateness();
    }

    @Override
    long key(State state) {
      return state.key;
    }

    @Override
    void propose(State state) {
      List<Integer> nearest = rank(state);
      Network network = state.network;
      for (int row : nearest) {
        int count = candidateWires(network, row);
        for (int i = 0; i < count; i++) {
          for (int j = i + 1; j < count; j++) {
            proposeOn(network, wires[i], wires[j], row);
          }
        }
      }
    }

    /** Sets the worths, and returns some of the rows with the shortest distance. */
    private List<Integer> rank(State state) {
      int[] sorted = new int[wireCount];
      Arrays.setAll(sorted, row -> state.distances[row] * wireCount + row);
      Arrays.sort(sorted);
      worths.clear();
      List<Integer> nearest = new ArrayList<>();
      int shortest = sorted[state.homeCount] / wireCount;
      for (int rank = state.homeCount; rank < wireCount; rank++) {
        int row = sorted[rank] % wireCount;
        worths.set(row, (int) Math.round(Worths.MOST * worthByRank[rank - firstRank]));
        boolean affordable = nearest.isEmpty() || nearest.size() * shortest < mostCandidateWires;
        if (sorted[rank] / wireCount == shortest && nearest.size() < MOST_TARGETS && affordable) {
          nearest.add(row);
        }
      }
      return nearest;
    }

    /** Lists a row's own wire, one where it has full rank, and then its other wires. */
    private int candidateWires(Network network, int row) {
      int count = 0;
      int full = -1;
      for (int wire = 0; wire < wireCount; wire++) {
        int cost = wire == row ? 0 : blockCost(network.columns[wire], row);
        if (cost == FULL_RANK && full < 0) {
          full = wire;
        } else if (cost > 0) {
          wires[count++] = wire;
        }
      }
      count = network.keepEarliest(wires, count, mostCandidateWires);
      wires[count++] = row;
      if (full >= 0) {
        wires[count++] = full;
      }
      // Two blocks of full rank can always be lightened, and one of them only by another.
      for (int wire = full + 1; full >= 0 && wire < wireCount; wire++) {
        if (wire != row && blockCost(network.columns[wire], row) == FULL_RANK) {
          int second = wire;
          if (Arrays.stream(wires, 0, count).noneMatch(listed -> listed == second)) {
            wires[count++] = second;
          }
          break;
        }
      }
      return count;
    }

    private void proposeOn(Network network, int a, int b, int row) {
      long[] first = network.columns[a];
      long[] second = network.columns[b];
      int home = a == row ? 1 : b == row ? 2 : 0;
      int useful = Lightening.GATES[home << 8 | block(second, row) << 4 | block(first, row)];
      useful &= cnotsOnly ? Lightening.CNOTS : useful;
      for (; useful != 0; useful &= useful - 1) {
        int p = Integer.numberOfTrailingZeros(useful) >> 2;
        int q = Integer.numberOfTrailingZeros(useful) & 3;
        int change = 0;
        for (int word = 0; word < words; word++) {
          change += change(first, a, p, second, b, q, word);
        }
        offer(
            Entangler.pack(a, p, b, q),
            (double) change / Worths.MOST + layerPrice * network.latenessOf(a, b));
      }
    }

    /** Returns what a gate adds to the distances of 64 rows, weighted by their worths. */
    private int change(long[] first, int a, int p, long[] second, int b, int q, int word) {
      int at = Network.STRIDE * word;
      long nonZeroA = nonZero(first, at);
      long nonZeroB = nonZero(second, at);
      if ((nonZeroA | nonZeroB) == 0) {
        return 0;
      }
      long xGainsQ = Entangler.anticommuting(first[at], first[at + 1], p);
      long zGainsQ = Entangler.anticommuting(first[at + 2], first[at + 3], p);
      long xGainsP = Entangler.anticommuting(second[at], second[at + 1], q);
      long zGainsP = Entangler.anticommuting(second[at + 2], second[at + 3], q);
      long flipsA = nonZeroA ^ nonZeroAfter(first, at, xGainsP, zGainsP, p);
      long flipsB = nonZeroB ^ nonZeroAfter(second, at, xGainsQ, zGainsQ, q);
      // The two determinants change together.
      long flipsRank = (xGainsP & zGainsQ) ^ (zGainsP & xGainsQ);
      long ownA = a >> 6 == word ? 1L << a : 0;
      long ownB = b >> 6 == word ? 1L << b : 0;
      long fallsA = nonZeroA ^ ownA;
      long fallsB = nonZeroB ^ ownB;
      long rankFallsA = fullRank(first, at) ^ ownA;
      long rankFallsB = fullRank(second, at) ^ ownB;
      long both = flipsRank & ~(rankFallsA ^ rankFallsB);
      long ups = majority(flipsA & ~fallsA, flipsB & ~fallsB, both & ~rankFallsA);
      long downs = majority(flipsA & fallsA, flipsB & fallsB, both & rankFallsA);
      long odd = flipsA ^ flipsB ^ both;
      long anyUp = (flipsA & ~fallsA) | (flipsB & ~fallsB) | (both & ~rankFallsA);
      long anyDown = (flipsA & fallsA) | (flipsB & fallsB) | (both & rankFallsA);
      // Of three changes by a whole gate, at most one is left over.
      long up = odd & (ups | (anyUp & ~anyDown));
      long down = odd & (downs | (anyDown & ~anyUp));
      return worths.sum(word, up) - worths.sum(word, down);
    }
  }

  private static long majority(long a, long b, long c) {
    return (a & b) | (c & (a | b));
  }

  private static long nonZeroAfter(long[] column, int at, long xGains, long zGains, int pauli) {
    long x = -(pauli & 1);
    long z = -(pauli >> 1);
    return (column[at] ^ (xGains & x))
        | (column[at + 1] ^ (xGains & z))
        | (column[at + 2] ^ (zGains & x))
        | (column[at + 3] ^ (zGains & z));
  }

  /** Returns the four bits that a pair of rows has in a column. */
  private static int block(long[] column, int row) {
    int block = 0;
    for (int bit = 0; bit < Network.STRIDE; bit++) {
      block |= (int) (column[Network.STRIDE * (row / Long.SIZE) + bit] >>> row & 1) << bit;
    }
    return block;
  }

  /** Sets of gates, with the bit 4p + q for C(p, q). */
  private static final class Lightening {
    static final int CNOTS = 1 << (4 * Pauli.Z + Pauli.X) | 1 << (4 * Pauli.X + Pauli.Z);

    // By which wire is the pair's own (none, the first, the second) and by its two blocks, the
    // gates that shorten its distance.
    static final int[] GATES = new int[3 << 8];

    static {
      for (int entry = 0; entry < GATES.length; entry++) {
        for (int p = 1; p <= 3; p++) {
          for (int q = 1; q <= 3; q++) {
            long[] first = column(entry);
            long[] second = column(entry >> 4);
            int before = distance(first, second, entry >> 8);
            new Entangler(0, p, 1, q).conjugate(first, 0, second, 0);
            new Entangler(0, p, 1, q).conjugate(first, 2, second, 2);
            GATES[entry] |= distance(first, second, entry >> 8) < before ? 1 << (4 * p + q) : 0;
          }
        }
      }
    }

    private static long[] column(int block) {
      return new long[] {block & 1, block >> 1 & 1, block >> 2 & 1, block >> 3 & 1};
    }

    private static int distance(long[] first, long[] second, int own) {
      return (own == 1 ? -1 : 1) * blockCost(first, 0) + (own == 2 ? -1 : 1) * blockCost(second, 0);
    }
  }
}
