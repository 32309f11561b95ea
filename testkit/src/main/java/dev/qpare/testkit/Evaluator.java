package dev.qpare.testkit;

import dev.qpare.testkit.Names.Meaning;
import dev.qpare.testkit.Names.Qubits;
import dev.qpare.testkit.Names.Variable;
import dev.qpare.testkit.Syntax.Expression;
import dev.qpare.testkit.Type.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Evaluates expressions at one place of a running program.
 *
 * @param operands the qubits of the IR's operation that the place lies in
 */
record Evaluator(Machine machine, Names names, List<Integer> operands) {
  Evaluator inNewScope() {
    return new Evaluator(machine, new Names(names), operands);
  }

  Value value(Expression expression) {
    if (expression instanceof Syntax.Literal literal) {
      return literal.value();
    } else if (expression instanceof Syntax.Unary unary) {
      return Formula.unary(unary.operator(), value(unary.operand()));
    } else if (expression instanceof Syntax.Binary binary && !binary.operator().equals("++")) {
      Value left = value(binary.left());
      return switch (binary.operator()) {
        case "&&" -> Value.of(left.isTrue() && value(binary.right()).isTrue());
        case "||" -> Value.of(left.isTrue() || value(binary.right()).isTrue());
        default -> Formula.binary(binary.operator(), left, value(binary.right()));
      };
    } else if (expression instanceof Syntax.Cast cast) {
      return value(cast.operand()).as(type(cast.type()));
    } else if (expression instanceof Syntax.Call call) {
      return call(call);
    } else if (expression instanceof Syntax.Measurement measurement) {
      List<Integer> wires = qubits(measurement.qubits()).wires();
      long bits = 0;
      for (int i = 0; i < wires.size(); i++) {
        bits |= machine.branch.measure(wires.get(i)) ? 1L << i : 0;
      }
      return Value.of(bits).as(Type.bits(wires.size()));
    } else if (expression instanceof Syntax.Radians radians) {
      Map<String, Double> bindings = new HashMap<>();
      radians.angle().symbols().keySet().forEach(text -> bindings.put(text, symbol(text)));
      return Value.of(radians.angle().radians(bindings));
    }
    return variable(expression).get();
  }

  private Value call(Syntax.Call call) {
    Meaning callee = names.find(call.name());
    if (callee == null && !call.arguments().isEmpty()) {
      return Formula.function(call.name(), call.arguments().stream().map(this::value).toList());
    } else if (callee instanceof Names.Definition definition
        && definition.statement() instanceof Syntax.DefineSubroutine subroutine) {
      return machine.call(subroutine, call.arguments(), this);
    }
    throw new IllegalArgumentException("'" + call.name() + "' is not a subroutine");
  }

  /** Evaluates a symbol of the IR. A name that nothing declares is an input. */
  double symbol(String text) {
    Expression expression = new Parser(text, false).wholeExpression();
    return expression instanceof Syntax.Name && names.find(text) == null
        ? machine.trial.input(text, Type.FLOAT).number()
        : value(expression).number();
  }

  Type type(Syntax.TypeName name) {
    Kind kind = Kind.valueOf(name.keyword().toUpperCase(Locale.ROOT));
    boolean narrow = kind == Kind.BIT || kind == Kind.BOOL;
    return new Type(kind, name.width() != null || narrow ? size(name) : Long.SIZE);
  }

  int size(Syntax.TypeName name) {
    return name.width() == null ? 1 : Math.toIntExact(value(name.width()).integer());
  }

  Qubits qubits(Expression expression) {
    if (meaning(expression) instanceof Qubits qubits) {
      return qubits;
    }
    throw new IllegalArgumentException("not a qubit: " + expression);
  }

  Variable variable(Expression expression) {
    if (meaning(expression) instanceof Variable variable) {
      return variable;
    }
    throw new IllegalArgumentException("not a classical value: " + expression);
  }

  /** Returns the qubits or the storage that an expression names, or else a copy of its value. */
  Meaning meaning(Expression expression) {
    if (expression instanceof Syntax.Name name) {
      Meaning meaning = names.find(name.name());
      if (meaning == null) {
        throw new IllegalArgumentException("'" + name.name() + "' is not declared");
      }
      return meaning;
    } else if (expression instanceof Syntax.Operands some) {
      return new Qubits(some.positions().stream().map(operands::get).toList(), some.single());
    } else if (expression instanceof Syntax.Index index) {
      Meaning base = meaning(index.base());
      boolean single =
          !(index.index() instanceof Syntax.Range || index.index() instanceof Syntax.Listed);
      if (base instanceof Qubits qubits && !qubits.single()) {
        return new Qubits(select(qubits.wires(), index.index()), single);
      } else if (base instanceof Variable variable && !variable.type().isReal()) {
        return bits(select(variable.cells(), index.index()));
      }
      throw new IllegalArgumentException("cannot be indexed: " + index.base());
    } else if (expression instanceof Syntax.Binary join && join.operator().equals("++")) {
      return meaning(join.left()) instanceof Qubits left
          ? new Qubits(joined(left.wires(), qubits(join.right()).wires()), false)
          : bits(joined(variable(join.left()).cells(), variable(join.right()).cells()));
    } else if (expression instanceof Syntax.Range || expression instanceof Syntax.Listed) {
      throw new IllegalArgumentException("not a value: " + expression);
    }
    return Variable.holding(value(expression));
  }

  private static Variable bits(List<Names.Cell> cells) {
    return new Variable(Type.bits(cells.size()), cells);
  }

  private static <T> List<T> joined(List<T> left, List<T> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }

  private <T> List<T> select(List<T> elements, Expression selection) {
    int size = elements.size();
    List<Value> indices =
        selection instanceof Syntax.Range range
            ? range(range, size)
            : selection instanceof Syntax.Listed ? members(selection) : List.of(value(selection));
    List<T> selected = new ArrayList<>();
    for (Value index : indices) {
      selected.add(elements.get(Math.toIntExact(fromStart(index.integer(), size))));
    }
    return selected;
  }

  private static long fromStart(long index, int size) {
    return index < 0 ? index + size : index;
  }

  /** Returns what a loop runs over: a range, a set, or the bits of a register. */
  List<Value> members(Expression values) {
    if (values instanceof Syntax.Range range) {
      return range(range, 0);
    } else if (values instanceof Syntax.Listed listed) {
      return listed.members().stream().map(this::value).toList();
    }
    return variable(values).cells().stream().map(cell -> bits(List.of(cell)).get()).toList();
  }

  /** The size is that of the indexed register, or 0 in a loop. */
  private List<Value> range(Syntax.Range range, int size) {
    long step = value(range.step()).integer();
    if (step == 0) {
      throw new IllegalArgumentException("a range has the step 0");
    }
    long first = range.first() != null ? value(range.first()).integer() : step > 0 ? 0 : -1;
    long last = range.last() != null ? value(range.last()).integer() : step > 0 ? -1 : 0;
    List<Value> values = new ArrayList<>();
    for (long i = fromStart(first, size); (fromStart(last, size) - i) * step >= 0; i += step) {
      values.add(Value.of(i));
    }
    return values;
  }
}
