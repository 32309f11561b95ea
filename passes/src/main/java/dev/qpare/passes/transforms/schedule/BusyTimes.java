package dev.qpare.passes.transforms.schedule;

import java.util.Arrays;

/** The times at which one wire is taken, as ordered intervals with gaps between them. */
final class BusyTimes {
  private int[] starts = new int[2];
  private int[] ends = new int[2];
  private int count;

  void clear() {
    count = 0;
  }

  /** Returns the first time, from a given one on, that starts a gap of this length. */
  int firstGap(int from, int length) {
    int time = from;
    for (int k = firstEndingAfter(from); k < count && starts[k] < time + length; k++) {
      time = ends[k];
    }
    return time;
  }

  /** Takes a part of a gap. */
  void take(int start, int end) {
    int next = firstEndingAfter(start);
    boolean joinsEarlier = next > 0 && ends[next - 1] == start;
    boolean joinsLater = next < count && starts[next] == end;
    if (joinsEarlier && joinsLater) {
      ends[next - 1] = ends[next];
      shift(next + 1, next);
    } else if (joinsEarlier) {
      ends[next - 1] = end;
    } else if (joinsLater) {
      starts[next] = start;
    } else {
      if (count == starts.length) {
        starts = Arrays.copyOf(starts, 2 * count);
        ends = Arrays.copyOf(ends, 2 * count);
      }
      shift(next, next + 1);
      starts[next] = start;
      ends[next] = end;
    }
  }

  private int firstEndingAfter(int time) {
    int found = Arrays.binarySearch(ends, 0, count, time);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private void shift(int from, int to) {
    System.arraycopy(starts, from, starts, to, count - from);
    System.arraycopy(ends, from, ends, to, count - from);
    count += to - from;
  }
}
