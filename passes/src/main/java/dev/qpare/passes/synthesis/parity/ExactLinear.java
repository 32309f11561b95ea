package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fewest CNOTs for a linear map, by breadth-first search from the map and from the identity.
 */
final class ExactLinear {
  /** A matrix is a byte for each row. */
  static final int WIDEST = 8;

  private static final int START = -1;

  /** The matrices reached from one end, each with the row operation that led to it. */
  private static final class Ball {
    final Map<Long, Integer> lastStep = new HashMap<>();
    List<Long> rim;

    Ball(BitSet[] centre) {
      long matrix = 0;
      long[] rows = BitMatrices.words(centre);
      for (int row = 0; row < rows.length; row++) {
        matrix |= rows[row] << (WIDEST * row);
      }
      lastStep.put(matrix, START);
      rim = List.of(matrix);
    }

    ParityNetwork wayHome(long from) {
      ParityNetwork steps = new ParityNetwork();
      long matrix = from;
      for (int step; (step = lastStep.getOrDefault(matrix, START)) != START; ) {
        steps.add(step / WIDEST, step % WIDEST);
        matrix = after(matrix, step / WIDEST, step % WIDEST);
      }
      return steps;
    }
  }

  private ExactLinear() {}

  /** Returns null if more than {@code nodes} matrices would have to be kept. */
  static @Nullable ParityNetwork synthesize(BitSet[] map, long nodes) {
    Ball start = new Ball(BitMatrices.identity(map.length));
    Ball end = new Ball(map);
    Long meeting = start.rim.equals(end.rim) ? start.rim.get(0) : null;
    while (meeting == null && start.lastStep.size() + end.lastStep.size() <= nodes) {
      boolean forwards = start.rim.size() <= end.rim.size();
      meeting = grow(forwards ? start : end, forwards ? end : start, map.length, nodes);
    }
    if (meeting == null) {
      return null;
    }
    ParityNetwork network = start.wayHome(meeting).reversed();
    network.addAll(end.wayHome(meeting));
    return network;
  }

  private static @Nullable Long grow(Ball ball, Ball other, int wireCount, long nodes) {
    List<Long> rim = new ArrayList<>();
    for (int k = 0; k < ball.rim.size() && ball.lastStep.size() <= nodes; k++) {
      for (int control = 0; control < wireCount; control++) {
        for (int target = 0; target < wireCount; target++) {
          Long next = after(ball.rim.get(k), control, target);
          if (control != target
              && ball.lastStep.putIfAbsent(next, control * WIDEST + target) == null) {
            if (other.lastStep.containsKey(next)) {
              return next;
            }
            rim.add(next);
          }
        }
      }
    }
    ball.rim = rim;
    return null;
  }

  private static long after(long matrix, int control, int target) {
    return matrix ^ (((matrix >>> (WIDEST * control)) & 0xff) << (WIDEST * target));
  }
}
