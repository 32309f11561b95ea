package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.passes.checker.programs.Values.Value;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The classical side of one run. A read of what was never set has no value. */
final class Memory implements Values.Store {
  /** A value, and for a register the bits of it that were never set. */
  private record Slot(@Nullable Value value, BigInteger unset) {}

  private final Map<Variable, Slot> slots = new HashMap<>();
  private final Set<Variable> globals;
  // The calls that the present statement has made, with their values.
  private final IdentityHashMap<Expression.Call, Optional<Value>> results = new IdentityHashMap<>();

  /** The globals are those whose last values are the run's results. Their bits start at 0. */
  Memory(Set<Variable> globals) {
    this.globals = globals;
  }

  Memory copy() {
    Memory copy = new Memory(globals);
    copy.slots.putAll(slots);
    copy.results.putAll(results);
    return copy;
  }

  /** Leaves only the globals, for a call, and returns what the caller had. */
  Memory enterCall() {
    Memory caller = copy();
    slots.keySet().retainAll(globals);
    results.clear();
    return caller;
  }

  /** Gives the caller its locals back, and the call's value. */
  void leaveCall(Memory caller, Expression.Call call, @Nullable Value value) {
    slots.keySet().retainAll(globals);
    caller.slots.forEach(
        (variable, slot) -> {
          if (!globals.contains(variable)) {
            slots.put(variable, slot);
          }
        });
    results.clear();
    results.putAll(caller.results);
    results.put(call, Optional.ofNullable(value));
  }

  boolean hasMade(Expression.Call call) {
    return results.containsKey(call);
  }

  void endStatement() {
    results.clear();
  }

  @Override
  public @Nullable Value resultOf(Expression.Call call) {
    return results.getOrDefault(call, Optional.empty()).orElse(null);
  }

  Values values() {
    return new Values(this);
  }

  /** Returns the name that a result has for a bit. */
  static String nameOf(Variable register, int bit) {
    return register.name() + "[" + bit + "]";
  }

  /** Returns the global bits that are 1. A constant is no result, so its name is free. */
  Stream<String> ones() {
    return globals.stream()
        .filter(variable -> variable.type().is(Type.Kind.BIT))
        .filter(variable -> variable.role() != Variable.Role.CONST)
        .flatMap(
            register -> {
              BigInteger bits = bitsOf(register);
              return IntStream.range(0, bits.bitLength())
                  .filter(bits::testBit)
                  .mapToObj(bit -> nameOf(register, bit));
            });
  }

  /** Returns a mark for each other global that tells its value. */
  Stream<String> marks() {
    return globals.stream()
        .filter(variable -> !variable.type().is(Type.Kind.BIT) && slots.containsKey(variable))
        .map(variable -> variable + "=" + read(variable));
  }

  private Slot slot(Variable variable) {
    Slot slot = slots.get(variable);
    if (slot != null || !variable.type().is(Type.Kind.BIT)) {
      return slot != null ? slot : new Slot(null, BigInteger.ZERO);
    }
    int width = Math.abs(variable.type().width());
    boolean zero = globals.contains(variable) && variable.role() != Variable.Role.INPUT;
    BigInteger all = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
    return new Slot(Value.of(BigInteger.ZERO, width), zero ? BigInteger.ZERO : all);
  }

  private BigInteger bitsOf(Variable register) {
    Value value = slot(register).value();
    return value == null || value.whole() == null ? BigInteger.ZERO : value.whole();
  }

  @Override
  public @Nullable Value read(Variable variable) {
    Slot slot = slot(variable);
    return slot.unset().signum() == 0 ? slot.value() : null;
  }

  @Override
  public @Nullable Value read(Variable register, int bit) {
    Slot slot = slot(register);
    return slot.value() == null || slot.unset().testBit(bit)
        ? null
        : Value.of(bitsOf(register).testBit(bit));
  }

  /** Makes a variable anew, without a value. */
  void declare(Variable variable) {
    slots.remove(variable);
  }

  /** Returns false unless the place is known, and the value is too and fits it. */
  boolean write(Expression place, @Nullable Value given, Type from) {
    if (place instanceof Variable variable) {
      Value value = Values.as(given, from, variable.type());
      slots.put(variable, new Slot(value, BigInteger.ZERO));
      return value != null;
    }
    List<Expression> bits = bits(place);
    BigInteger whole = given == null ? null : given.whole();
    if (bits == null || whole == null || whole.signum() < 0 || whole.bitLength() > bits.size()) {
      return false;
    }
    for (int i = 0; i < bits.size(); i++) {
      record(bits.get(i), whole.testBit(i));
    }
    return true;
  }

  /** Returns the single bits of registers that a place names now, or null if it is no such. */
  @Nullable List<Expression> bits(Expression place) {
    Expression base = place instanceof Expression.Index index ? index.base() : place;
    if (!(base instanceof Variable register) || !register.type().is(Type.Kind.BIT)) {
      return null;
    }
    int width = Math.abs(register.type().width());
    int[] chosen =
        place instanceof Expression.Index index
            ? values().chosen(index.selectors().get(0), width)
            : IntStream.range(0, width).toArray();
    return chosen == null
        ? null
        : IntStream.of(chosen).<Expression>mapToObj(i -> Expression.Index.of(register, i)).toList();
  }

  /** Writes one bit, named as by a {@link Measure}, and returns false if that names no bit. */
  boolean record(Expression bit, boolean one) {
    Expression base = bit instanceof Expression.Index index ? index.base() : bit;
    int at = bit instanceof Expression.Index index ? index.element() : 0;
    if (!(base instanceof Variable register) || at < 0) {
      return bit == Atom.ABSENT;
    }
    // A measurement that was built in code does not know the width of its register.
    Variable declared = globals.stream().filter(register::equals).findAny().orElse(register);
    BigInteger bits = one ? bitsOf(declared).setBit(at) : bitsOf(declared).clearBit(at);
    Value value = Value.of(bits, Math.abs(declared.type().width()));
    slots.put(declared, new Slot(value, slot(declared).unset().clearBit(at)));
    return declared.type().is(Type.Kind.BIT);
  }
}
