package dev.qpare.rewrite;

import dev.qpare.ir.Block;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The def-use links of a block under edit: for each wire, a list of its values. They are numbered
 * as in the block; then comes a mark for each wire's end, and then the inserted ones.
 *
 * <p>Only the backward links are made at once, since many patterns need no others. An erased value
 * stays in its list until a walk steps over it, which happens once.
 */
final class Links {
  private static final Axis[] AXES = Axis.values();
  private static final int AXIS_BITS = 2;
  private static final int BOUNDARY = Block.NONE << AXIS_BITS;
  private static final int ERASED = Integer.MIN_VALUE;

  private final int wireCount;
  private final int firstEnd;
  private int count;

  // By value, side by side: the value before it, then its definition and the axis of that.
  private int[] backward;
  private int @Nullable [] forward;

  Links(Block block, int spare) {
    wireCount = block.wireCount();
    firstEnd = block.valueCount();
    count = firstEnd + wireCount;
    backward = new int[2 * (count + spare)];
    for (int wire = 0; wire < wireCount; wire++) {
      backward[2 * wire] = wire;
      backward[2 * wire + 1] = BOUNDARY;
      backward[2 * end(wire)] = wire;
      backward[2 * end(wire) + 1] = BOUNDARY;
    }
  }

  /** Puts one of the block's own values at the end of its wire. */
  void append(int wire, int value, int op, Axis axis) {
    int[] table = backward;
    int end = 2 * (firstEnd + wire);
    table[2 * value] = table[end];
    table[2 * value + 1] = (op << AXIS_BITS) | axis.ordinal();
    table[end] = value;
  }

  void define(int value, int op, Axis axis) {
    backward[2 * value + 1] = (op << AXIS_BITS) | axis.ordinal();
  }

  int end(int wire) {
    return firstEnd + wire;
  }

  /** Returns the number that the next inserted value will have. */
  int count() {
    return count;
  }

  int definition(int value) {
    return backward[2 * value + 1] >> AXIS_BITS;
  }

  Axis axis(int value) {
    return AXES[backward[2 * value + 1] & ((1 << AXIS_BITS) - 1)];
  }

  boolean isErased(int value) {
    return backward[2 * value + 1] == ERASED;
  }

  int before(int value) {
    int earlier = backward[2 * value];
    return isErased(earlier) ? skipErased(value) : earlier;
  }

  private int skipErased(int value) {
    int earlier = backward[2 * value];
    while (isErased(earlier)) {
      earlier = backward[2 * earlier];
      backward[2 * value] = earlier;
    }
    return earlier;
  }

  int after(int value) {
    if (forward == null) {
      forward = new int[backward.length / 2];
      for (int wire = 0; wire < wireCount; wire++) {
        for (int later = end(wire); later != wire; later = before(later)) {
          forward[before(later)] = later;
        }
      }
    }
    return forward[value];
  }

  void erase(int value) {
    if (forward != null) {
      forward[before(value)] = forward[value];
    }
    backward[2 * value + 1] = ERASED;
  }

  /** Adds a new value just before another. */
  void insertBefore(int later, int op, Axis axis) {
    if (2 * count == backward.length) {
      backward = Arrays.copyOf(backward, 2 * (count + count / 2 + 1));
      forward = forward == null ? null : Arrays.copyOf(forward, backward.length / 2);
    }
    int value = count++;
    int earlier = before(later);
    backward[2 * value] = earlier;
    backward[2 * later] = value;
    define(value, op, axis);
    if (forward != null) {
      forward[earlier] = value;
      forward[value] = later;
    }
  }
}
