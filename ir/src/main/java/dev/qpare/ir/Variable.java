package dev.qpare.ir;

import dev.qpare.ir.Expression.Atom;
import org.jspecify.annotations.Nullable;

/**
 * Classical storage, or a parameter of a routine. As an expression it is the value stored.
 *
 * <p>No variable hides another: the reader renames a local that would. So wherever a variable is in
 * scope its name is its own, and two variables are equal if their names are.
 */
public final class Variable implements Expression {
  /** How a variable gets its value. */
  public enum Role {
    /** By the program's statements, or as an argument. */
    PLAIN,
    /** Once, from a constant expression. */
    CONST,
    /** From the caller, before the program starts. */
    INPUT,
    /** As a real input that nothing assigns to, so that an {@link Angle} may hold it. */
    SYMBOL,
    /** By the program's statements, for the caller. */
    OUTPUT,
    /** As a reference to the caller's array, which the routine only reads. */
    READONLY,
    /** As a reference to the caller's array, which the routine may change. */
    MUTABLE
  }

  private final String name;
  private final Type type;
  private final Role role;
  private final Expression constant;

  private Variable(String name, Type type, Role role, Expression constant) {
    this.name = name;
    this.type = type;
    this.role = role;
    this.constant = constant;
  }

  /** Returns a plain variable. Its name must be that of no other in its scope. */
  public static Variable of(String name, Type type) {
    return of(name, type, Role.PLAIN);
  }

  /** Returns a variable. Its name must be that of no other in its scope. */
  public static Variable of(String name, Type type, Role role) {
    return new Variable(name, type, role, Atom.ABSENT);
  }

  /** Returns the variable that is one of a circuit's {@link Circuit#bitRegisters}. */
  public static Variable of(Register bits) {
    return of(bits.name(), Type.of(Type.Kind.BIT, bits.scalar() ? Type.UNSIZED : bits.size()));
  }

  /** Returns a constant whose value is known: an expression that holds no variable. */
  public static Variable constant(String name, Type type, Expression value) {
    return new Variable(name, type, Role.CONST, value);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  @Override
  public Type type() {
    return type;
  }

  /** Returns how it gets its value. */
  public Role role() {
    return role;
  }

  /** Returns a constant's value if that is known, and otherwise {@link Atom#ABSENT}. */
  public Expression value() {
    return constant;
  }

  /** Returns a variable like this one under another name. */
  public Variable named(String other) {
    return other.equals(name) ? this : new Variable(other, type, role, constant);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
