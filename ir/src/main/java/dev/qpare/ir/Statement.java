package dev.qpare.ir;

import dev.qpare.ir.Expression.Atom;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that is made of expressions. Its operands are all qubits that it may touch, and
 * every wire if it may leave its block. Its {@code toString} is OpenQASM 3, as an expression's is.
 */
public sealed interface Statement extends Instruction {
  /** Returns the expressions that it holds. A declared variable is none of them. */
  @Override
  List<Expression> expressions();

  /** Returns the like statement over as many other expressions. */
  Statement withExpressions(List<Expression> parts);

  /** Returns this statement with each of its {@link #expressions} replaced: itself, if none is. */
  default Statement map(UnaryOperator<Expression> replacement) {
    List<Expression> parts = new ArrayList<>();
    boolean changed = false;
    for (Expression part : expressions()) {
      Expression next = replacement.apply(part);
      changed |= next != part;
      parts.add(next);
    }
    return changed ? withExpressions(parts) : this;
  }

  /**
   * Makes a variable, which lasts to the end of the block.
   *
   * @param variable the variable
   * @param value its first value, or {@link Atom#ABSENT}
   * @param annotations the lines that stand before it, each with its {@code @}
   */
  record Declare(Variable variable, Expression value, List<String> annotations)
      implements Statement {
    /** Copies the list. */
    public Declare {
      annotations = List.copyOf(annotations);
    }

    /** Has no annotations. */
    public Declare(Variable variable, Expression value) {
      this(variable, value, List.of());
    }

    @Override
    public List<Expression> expressions() {
      return List.of(value);
    }

    @Override
    public Statement withExpressions(List<Expression> parts) {
      return new Declare(variable, parts.get(0), annotations);
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * Stores a value, converted to its target's type.
   *
   * @param target a variable, or a part of one
   * @param operator that of a compound assignment such as {@code +=}, if it is one
   * @param value the right side
   */
  record Assign(Expression target, @Nullable Operator operator, Expression value)
      implements Statement {
    /** Has no operator. */
    public Assign(Expression target, Expression value) {
      this(target, null, value);
    }

    @Override
    public List<Expression> expressions() {
      return List.of(target, value);
    }

    @Override
    public Statement withExpressions(List<Expression> parts) {
      return new Assign(parts.get(0), operator, parts.get(1));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * Evaluates a call or a measurement for its effects.
   *
   * @param value the expression
   */
  record Evaluate(Expression value) implements Statement {
    @Override
    public List<Expression> expressions() {
      return List.of(value);
    }

    @Override
    public Statement withExpressions(List<Expression> parts) {
      return new Evaluate(parts.get(0));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * Leaves a loop, a round of it, a subroutine or the program.
   *
   * @param kind which of these
   * @param value what a subroutine returns, or {@link Atom#ABSENT}
   */
  record Jump(Jump.Kind kind, Expression value) implements Statement {
    /** The jumps. */
    public enum Kind {
      BREAK,
      CONTINUE,
      RETURN,
      END
    }

    /** Has no value. */
    public Jump(Jump.Kind kind) {
      this(kind, Atom.ABSENT);
    }

    @Override
    public List<Expression> expressions() {
      return List.of(value);
    }

    @Override
    public Statement withExpressions(List<Expression> parts) {
      return new Jump(kind, parts.get(0));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * Declares a function of the host.
   *
   * @param routine the function
   * @param annotations the lines that stand before it, each with its {@code @}
   */
  record Extern(Routine routine, List<String> annotations) implements Statement {
    /** Copies the list. */
    public Extern {
      annotations = List.copyOf(annotations);
    }

    @Override
    public List<Expression> expressions() {
      return List.of();
    }

    @Override
    public Statement withExpressions(List<Expression> parts) {
      return this;
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * A delay or a {@code nop}; or a reset or a barrier whose qubits are not known before it runs.
   *
   * @param kind which of these
   * @param duration that of a delay, or {@link Atom#ABSENT}
   * @param operands the qubits, or none for every qubit. Quantinuum's barrier takes bits too
   */
  record Action(Action.Kind kind, Expression duration, List<Expression> operands)
      implements Statement {
    /** The actions. */
    public enum Kind {
      DELAY,
      NOP,
      RESET,
      BARRIER
    }

    /** Copies the list. */
    public Action {
      operands = List.copyOf(operands);
    }

    @Override
    public List<Expression> expressions() {
      List<Expression> all = new ArrayList<>(operands);
      all.add(0, duration);
      return all;
    }

    @Override
    public Statement withExpressions(List<Expression> parts) {
      return new Action(kind, parts.get(0), parts.subList(1, parts.size()));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * A gate that passes leave where it is: its angles, power or qubits are known only when it runs,
   * or the source gives it a duration, an annotation or a verbatim box.
   *
   * @param name the name of the gate
   * @param modifiers the modifiers, outermost first
   * @param arguments the angles
   * @param duration the time that it is given, or {@link Atom#ABSENT}
   * @param qubits the modifiers' controls, and then the gate's own qubits
   * @param definition the gate without its modifiers, as at most one operation and a phase, with
   *     {@link #parameter} i for argument i. It is null for a vendor's statement that only looks
   *     like a gate, and in a verbatim box
   */
  record Apply(
      String name,
      List<Prefix> modifiers,
      List<Expression> arguments,
      Expression duration,
      List<Expression> qubits,
      @Nullable Block definition)
      implements Statement {
    /**
     * A modifier whose argument may be unknown.
     *
     * @param modifier the modifier; the exponent of a power is the argument, not its own
     * @param argument the exponent of a power, and otherwise {@link Atom#ABSENT}
     */
    public record Prefix(Modifier modifier, Expression argument) {}

    /** Copies the lists. */
    public Apply {
      modifiers = List.copyOf(modifiers);
      arguments = List.copyOf(arguments);
      qubits = List.copyOf(qubits);
    }

    /** Returns the symbol that stands for an argument in a definition. */
    public static Variable parameter(int index) {
      return Variable.of("<" + index + ">", Type.of(Type.Kind.FLOAT), Variable.Role.SYMBOL);
    }

    @Override
    public List<Expression> expressions() {
      List<Expression> all = new ArrayList<>();
      modifiers.forEach(prefix -> all.add(prefix.argument()));
      all.addAll(arguments);
      all.add(duration);
      all.addAll(qubits);
      return all;
    }

    @Override
    public Statement withExpressions(List<Expression> parts) {
      Iterator<Expression> next = parts.iterator();
      List<Prefix> prefixes = new ArrayList<>();
      modifiers.forEach(prefix -> prefixes.add(new Prefix(prefix.modifier(), next.next())));
      int end = modifiers.size() + arguments.size();
      return new Apply(
          name,
          prefixes,
          parts.subList(prefixes.size(), end),
          parts.get(end),
          parts.subList(end + 1, parts.size()),
          definition);
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }
}
