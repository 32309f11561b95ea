package dev.qpare.ir.evaluation;

import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Index;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the elements that indices, ranges and sets choose. A fault is an ArithmeticException. */
public final class Selection {
  private Selection() {}

  /** Returns the chosen places among so many, or null if they are known only at run time. */
  static @Nullable List<Integer> of(Expression selector, int size, Evaluator evaluator) {
    if (selector instanceof Expression.Range range) {
      return ofRange(range, size, evaluator);
    }
    List<Integer> chosen = new ArrayList<>();
    for (Expression member :
        selector instanceof Expression.Members set ? set.values() : List.of(selector)) {
      Integer index = evaluator.integer(member);
      if (index == null) {
        return null;
      }
      chosen.add(within(index, size));
    }
    return chosen;
  }

  /** Returns a loop's values, or null if they are known only at run time. */
  static @Nullable List<Expression> values(Expression values, Evaluator evaluator) {
    if (values instanceof Expression.Members set) {
      return set.values();
    }
    List<Integer> steps =
        values instanceof Expression.Range range ? ofRange(range, -1, evaluator) : null;
    return steps == null ? null : listOf(steps.size(), i -> Expression.of(steps.get(i)));
  }

  /** The size is -1 for a loop, whose bounds are plain numbers. */
  private static @Nullable List<Integer> ofRange(
      Expression.Range range, int size, Evaluator evaluator) {
    Integer step = bound(range.step(), 1, evaluator);
    if (step == null
        || (size < 0 && (range.first() == Atom.ABSENT || range.last() == Atom.ABSENT))) {
      return null;
    } else if (step == 0) {
      throw new ArithmeticException("a range's step cannot be 0");
    }
    Integer first = bound(range.first(), step > 0 ? 0 : -1, evaluator);
    Integer last = bound(range.last(), step > 0 ? -1 : 0, evaluator);
    if (first == null || last == null) {
      return null;
    }
    long from = size < 0 ? first : within(first, size);
    // The specification lets a stepped range end just past its register, as in q[0:2:12] on 12.
    long to = size < 0 ? last : within(step > 1 && last == size ? last - 1 : last, size);
    long count = Math.max(0, Math.floorDiv(to - from, (long) step) + 1);
    return count > Integer.MAX_VALUE
        ? null
        : listOf((int) count, i -> (int) (from + (long) i * step));
  }

  private static @Nullable Integer bound(Expression given, int absent, Evaluator evaluator) {
    return given == Atom.ABSENT ? Integer.valueOf(absent) : evaluator.integer(given);
  }

  /** Returns a list whose elements are made as they are asked for. */
  public static <T> List<T> listOf(int size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  static int within(int index, int size) {
    if (index >= size || index < -size) {
      throw new ArithmeticException(
          "index " + index + " is out of range for a register of " + size);
    }
    return index < 0 ? index + size : index;
  }

  /**
   * Returns the plainest form of an index or a concatenation whose parts have theirs: the qubits
   * themselves, one bit of a register, or the register. Any other node comes back itself.
   */
  public static Expression resolved(Expression place, Evaluator evaluator) {
    if (place instanceof Expression.Binary joined
        && joined.left() instanceof Qubits left
        && joined.right() instanceof Qubits right) {
      List<Integer> both = new ArrayList<>(left.operands());
      both.addAll(right.operands());
      return new Qubits(both, false);
    }
    if (place instanceof Index index && index.base() instanceof Qubits whole) {
      List<Integer> chosen = of(index.selectors().get(0), whole.operands().size(), evaluator);
      return chosen == null
          ? place
          : new Qubits(chosen.stream().map(whole.operands()::get).toList(), index.isSingle());
    }
    if (place instanceof Index index
        && index.isSingle()
        && index.base() instanceof Index part
        && part.selectors().get(0) instanceof Expression.Members set
        && set.effects().onlyReads()) {
      List<Integer> chosen = of(index.selectors().get(0), set.values().size(), evaluator);
      return chosen == null
          ? place
          : resolved(new Index(part.base(), List.of(set.values().get(chosen.get(0)))), evaluator);
    }
    List<Expression> bits = place instanceof Variable ? null : bits(place, evaluator);
    if (bits == null || bits.isEmpty()) {
      return place;
    } else if (place instanceof Index index && index.isSingle()) {
      return bits.get(0).equals(place) ? place : bits.get(0);
    }
    return bits.get(0) instanceof Index first
            && first.base().type().width() == bits.size()
            && bits.equals(bits(first.base(), evaluator))
        ? first.base()
        : place;
  }

  /** Returns the bits of registers that a place names, or null if it names none or not always. */
  public static @Nullable List<Expression> bits(Expression place, Evaluator evaluator) {
    if (place instanceof Variable variable && variable.type().is(Type.Kind.BIT)) {
      int width = variable.type().width();
      return width == Type.UNSIZED ? List.of(place) : listOf(width, i -> Index.of(place, i));
    } else if (place instanceof Index index && index.selectors().size() == 1) {
      List<Expression> whole = bits(index.base(), evaluator);
      List<Integer> chosen =
          whole == null ? null : of(index.selectors().get(0), whole.size(), evaluator);
      return whole == null || chosen == null
          ? null
          : listOf(chosen.size(), i -> whole.get(chosen.get(i)));
    } else if (place instanceof Expression.Binary joined
        && joined.operator() == Operator.CONCATENATE) {
      List<Expression> left = bits(joined.left(), evaluator);
      List<Expression> right = bits(joined.right(), evaluator);
      return left == null || right == null
          ? null
          : listOf(
              left.size() + right.size(),
              i -> i < left.size() ? left.get(i) : right.get(i - left.size()));
    }
    return null;
  }
}
