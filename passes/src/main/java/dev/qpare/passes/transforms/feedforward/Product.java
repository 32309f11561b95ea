package dev.qpare.passes.transforms.feedforward;

/** What is known to hold between the wires: {@code value = left * right}. */
final class Product {
  static final int NO_ANCILLA = -1;

  final Parity value;
  final Parity left;
  final Parity right;

  /** The operation that made it. */
  final int origin;

  /** The borrowed wire that holds the value, and that must be cleared before this is forgotten. */
  final int ancilla;

  Product(Parity value, Parity left, Parity right, int origin, int ancilla) {
    this.value = value;
    this.left = left;
    this.right = right;
    this.origin = origin;
    this.ancilla = ancilla;
  }

  /** Returns one word for a product of two wires, or for one wire if they are the same. */
  static long term(int first, int second) {
    return (long) Math.min(first, second) << Integer.SIZE | Math.max(first, second);
  }

  static int first(long term) {
    return (int) (term >>> Integer.SIZE);
  }

  static int second(long term) {
    return (int) term;
  }

  boolean involves(int wire) {
    return value.has(wire) || left.has(wire) || right.has(wire);
  }

  /** Returns whether it only says that a sum of wires is zero. */
  boolean isLinear() {
    return left.wires.isEmpty() && !left.negated;
  }

  int longestSum() {
    return Math.max(value.size(), Math.max(left.size(), right.size()));
  }

  void follow(int target, Parity added) {
    value.follow(target, added);
    left.follow(target, added);
    right.follow(target, added);
  }

  /** Returns whether the expanded product has this term of two wires. */
  boolean hasTerm(long term) {
    return (left.has(first(term)) && right.has(second(term)))
        != (left.has(second(term)) && right.has(first(term)));
  }

  /** Returns the terms of two wires in the expanded product. */
  long[] quadraticTerms() {
    return left.wires.stream()
        .boxed()
        .flatMapToLong(i -> right.wires.stream().filter(j -> i != j).mapToLong(j -> term(i, j)))
        .filter(this::hasTerm)
        .distinct()
        .toArray();
  }

  /** Returns the rest of the expanded product. */
  Parity linearTerms() {
    Parity rest = Parity.of();
    rest.wires.or(left.wires);
    rest.wires.and(right.wires);
    if (left.negated) {
      rest.add(right);
    }
    if (right.negated) {
      rest.wires.xor(left.wires);
    }
    return rest;
  }
}
