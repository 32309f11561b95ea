package dev.qpare.passes.checker.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A product of rotations, earliest first, that finds quickly what an axis cannot pass. */
final class PendingRotations {
  private static final int CHUNK = 128;

  private final List<@Nullable Rotation> places = new ArrayList<>();
  // By chunk of places, the union of all axes that it has held since it was last empty.
  private final List<@Nullable Pauli> unions = new ArrayList<>();
  private final List<int[]> counts = new ArrayList<>();
  private int count;
  private long scanned;

  int count() {
    return count;
  }

  int end() {
    return places.size();
  }

  long scanned() {
    return scanned;
  }

  List<Rotation> all() {
    return places.stream().filter(Objects::nonNull).toList();
  }

  void add(Rotation rotation) {
    rotation.place = places.size();
    places.add(rotation);
    if (rotation.place / CHUNK == unions.size()) {
      unions.add(null);
      counts.add(new int[1]);
    }
    counts.get(rotation.place / CHUNK)[0]++;
    count++;
    setAxis(rotation, rotation.axis);
  }

  void setAxis(Rotation rotation, Pauli axis) {
    rotation.axis = axis;
    Pauli union = unions.get(rotation.place / CHUNK);
    unions.set(rotation.place / CHUNK, union == null ? axis : union.union(axis));
  }

  void remove(Rotation rotation) {
    places.set(rotation.place, null);
    if (--counts.get(rotation.place / CHUNK)[0] == 0) {
      unions.set(rotation.place / CHUNK, null);
    }
    rotation.place = -1;
    count--;
    while (!places.isEmpty() && places.get(places.size() - 1) == null) {
      places.remove(places.size() - 1);
    }
  }

  /** Returns the first rotation in a range of places that anticommutes with the axis. */
  @Nullable Rotation obstacle(Pauli axis, int from, int to) {
    for (int at = from; at < to; scanned++) {
      Pauli union = unions.get(at / CHUNK);
      int end = Math.min(to, (at / CHUNK + 1) * CHUNK);
      for (at = union != null && axis.mayAnticommute(union) ? at : end; at < end; at++, scanned++) {
        Rotation rotation = places.get(at);
        if (rotation != null && rotation.axis.anticommutes(axis)) {
          return rotation;
        }
      }
    }
    return null;
  }
}
