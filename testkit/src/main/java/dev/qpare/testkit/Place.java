package dev.qpare.testkit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a statement of a random program may use and do where it stands. */
final class Place {
  /** The types of variables. Integers are never negative, so that remainders are defined. */
  enum Sort {
    BOOL("bool"),
    BIT("bit"),
    BITS("bit[2]"),
    INT("int"),
    UINT("uint[3]"),
    FLOAT("float");

    final String keyword;

    Sort(String keyword) {
      this.keyword = keyword;
    }
  }

  enum Access {
    CONSTANT,
    READ,
    WRITE
  }

  record Known(String name, Sort sort, Access access) {}

  final List<Known> variables = new ArrayList<>();

  /** Loop variables that are 0 or 1. */
  final List<String> indices = new ArrayList<>();

  /** The elements of the register come first. */
  final List<String> qubits = new ArrayList<>();

  String register = "";
  int registerSize;
  int depth;
  boolean inLoop;

  /** At most how often the place is reached in one run of its subroutine or program. */
  int rounds = 1;

  /** Null outside subroutines, and else the type of the result, if there is one. */
  @Nullable List<Sort> returns;

  void addRegister(String name, int size) {
    register = name;
    registerSize = size;
    for (int i = 0; i < size; i++) {
      qubits.add(i, name + "[" + i + "]");
    }
  }

  Place inner() {
    Place inner = new Place();
    inner.variables.addAll(variables);
    inner.indices.addAll(indices);
    inner.qubits.addAll(qubits);
    inner.register = register;
    inner.registerSize = registerSize;
    inner.depth = depth + 1;
    inner.inLoop = inLoop;
    inner.rounds = rounds;
    inner.returns = returns;
    return inner;
  }

  Place loop(int mostRounds) {
    Place inner = inner();
    inner.inLoop = true;
    inner.rounds *= mostRounds;
    return inner;
  }

  /** Returns a place that knows only this one's constants. */
  Place constants() {
    Place place = new Place();
    variables.stream().filter(one -> one.access == Access.CONSTANT).forEach(place.variables::add);
    return place;
  }

  List<String> names(Sort sort) {
    return variables.stream().filter(one -> one.sort == sort).map(Known::name).toList();
  }
}
