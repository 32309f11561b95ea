package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.reading.Datum.Address;
import dev.qpare.grammar.qir.reading.Datum.Place;
import dev.qpare.grammar.qir.reading.Datum.Unknown;
import dev.qpare.grammar.qir.reading.Datum.Whole;
import dev.qpare.grammar.qir.syntax.LlvmModule;
import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.grammar.qir.syntax.LlvmType.Kind;
import dev.qpare.grammar.qir.syntax.Operand;
import dev.qpare.grammar.qir.syntax.Step;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values and the memory of one call of a function, and the steps that only work on those. */
final class Frame {
  final FlowGraph graph;
  final int depth;

  private final LlvmModule module;
  private final Paths paths;
  // Paths that could disagree on one of these never meet while it is in use.
  private final Map<String, Datum> values = new HashMap<>();
  private final Map<String, LlvmType> contents = new HashMap<>();
  private final @Nullable Frame caller;

  Frame(LlvmModule module, Paths paths, FlowGraph graph, @Nullable Frame caller) {
    this.module = module;
    this.paths = paths;
    this.graph = graph;
    this.caller = caller;
    depth = caller == null ? 0 : caller.depth + 1;
  }

  /** Returns where a path keeps a value that no pointer leads to. */
  Place slot(String name) {
    return new Place(depth, "%" + name, 0);
  }

  void define(Path path, String name, Datum value) {
    if (graph.escapes(name)) {
      path.memory.put(slot(name), value);
    } else {
      values.put(name, value);
    }
  }

  List<Datum> operands(Path path, Step step) {
    List<Datum> all = new ArrayList<>(step.operands().size());
    step.operands().forEach(operand -> all.add(value(path, operand)));
    return all;
  }

  Datum value(Path path, Operand operand) {
    LlvmType type = operand.type();
    if (operand instanceof Operand.Local local) {
      String name = local.name();
      Datum value = graph.escapes(name) ? path.memory.get(slot(name)) : values.get(name);
      if (value == null) {
        throw new CircuitException("'%" + name + "' is not defined here");
      }
      return value;
    } else if (operand instanceof Operand.Computed computed) {
      return compute(path, computed.step());
    } else if (operand instanceof Operand.Global global) {
      if (!module.constants.containsKey(global.name())) {
        throw new CircuitException("'@" + global.name() + "' is not a constant of this module");
      }
      return new Place(Place.GLOBAL, global.name(), 0);
    } else if (operand instanceof Operand.Real real) {
      return new Datum.Real(real.value());
    } else if (operand instanceof Operand.Undefined) {
      return Unknown.UNDEFINED;
    } else if (operand instanceof Operand.Whole whole && type.bits() > 0) {
      return type.is(Kind.INTEGER)
          ? new Whole(whole.value(), type.bits())
          : type.is(Kind.REAL) ? new Datum.Real(0) : new Address(0);
    }
    throw new CircuitException("a value of type " + type.text() + " is not supported");
  }

  /** Returns the value of a step that is neither a call nor a branch. */
  Datum compute(Path path, Step step) {
    List<Datum> operands = operands(path, step);
    Datum first = operands.isEmpty() ? Unknown.UNDEFINED : operands.get(0);
    return switch (step.opcode()) {
      case "alloca" -> new Place(depth, step.result(), 0);
      case "load" -> load(path, first, step.type());
      case "store" -> store(path, operands.get(1), first, step.operands().get(0).type());
      case "getelementptr" -> element(step.type(), operands);
      case "select" -> select(path, first, operands.get(1), operands.get(2));
      case "freeze" -> first;
      case "inttoptr" ->
          first instanceof Whole number ? new Address(number.unsigned()) : Unknown.VARYING;
      case "ptrtoint" ->
          first instanceof Address address && step.type().is(Kind.INTEGER)
              ? new Whole(address.number(), step.type().bits())
              : Unknown.VARYING;
      default ->
          step.opcode().equals("bitcast") && step.type().is(Kind.POINTER)
              ? first
              : arithmetic(path, step, operands);
    };
  }

  private Datum arithmetic(Path path, Step step, List<Datum> operands) {
    if (operands.contains(Unknown.VARYING)) {
      return Unknown.VARYING;
    }
    List<Datum> numbers = new ArrayList<>(operands);
    numbers.replaceAll(each -> each instanceof Address at ? new Whole(at.number(), 64) : each);
    Datum folded = Folding.of(step, numbers);
    if (folded != null) {
      return folded;
    }
    Expression value = Computations.of(step, operands);
    return value instanceof Expression.Literal truth
        ? Whole.of(truth.value().signum() != 0)
        : paths.hold(path, Computations.typeOf(step), value);
  }

  private Datum select(Path path, Datum condition, Datum yes, Datum no) {
    Type type = yes == Unknown.UNDEFINED ? no.type() : yes.type();
    if (condition instanceof Whole known) {
      return known.value() != 0 ? yes : no;
    } else if (yes.equals(no)) {
      return yes;
    } else if (type == null || no == Unknown.VARYING) {
      return Unknown.VARYING;
    }
    Expression test = condition.as(Datum.BOOL);
    // LLVM writes its logical operators so.
    if (no.equals(Whole.of(false)) || yes.equals(Whole.of(true))) {
      boolean both = no.equals(Whole.of(false));
      Expression other = (both ? yes : no).as(Datum.BOOL);
      return paths.hold(
          path, type, new Expression.Binary(both ? Operator.AND : Operator.OR, test, other));
    }
    Variable chosen = paths.variable(type);
    Code.Node branch = paths.add(path, Code.Plain.BRANCH);
    branch.values = List.of(test);
    branch.arms = List.of(new Code(path.code), new Code(path.code));
    paths.requireDepth(path.code.depth + 1);
    paths.store(new Path(branch.arms.get(0), Map.of()), chosen, yes.as(type));
    paths.store(new Path(branch.arms.get(1), Map.of()), chosen, no.as(type));
    return new Datum.Late(chosen);
  }

  private static Datum element(LlvmType whole, List<Datum> operands) {
    if (!(operands.get(0) instanceof Place base)) {
      return Unknown.VARYING;
    }
    long offset = base.offset();
    LlvmType type = whole;
    for (Datum index : operands.subList(1, operands.size())) {
      if (type == null || type.is(Kind.OTHER)) {
        throw new CircuitException("only arrays can be indexed");
      } else if (!(index instanceof Whole number)) {
        return Unknown.VARYING;
      } else {
        offset += number.signed() * type.bytes();
        type = type.element();
      }
    }
    return new Place(base.depth(), base.name(), offset);
  }

  private Datum store(Path path, Datum pointer, Datum value, LlvmType type) {
    if (pointer == Unknown.VARYING) {
      throw new NotConstant("a place that is chosen at run time is not supported");
    } else if (!(pointer instanceof Place place) || place.depth() == Place.GLOBAL) {
      throw new CircuitException("only memory from 'alloca' can be written");
    } else if (type.bits() == 0 || place.offset() % type.bytes() != 0) {
      throw new CircuitException("a value of type " + type.text() + " cannot be stored here");
    } else {
      requireOneType(place, type);
      path.memory.put(place, value);
    }
    return Unknown.UNDEFINED;
  }

  private Datum load(Path path, Datum pointer, LlvmType type) {
    if (pointer == Unknown.VARYING) {
      return pointer;
    } else if (pointer instanceof Place place
        && type.bits() > 0
        && place.offset() % type.bytes() == 0) {
      if (place.depth() != Place.GLOBAL) {
        requireOneType(place, type);
        return path.get(place);
      }
      Operand element = constantAt(place);
      if (element != null && element.type().equals(type) && !(element instanceof Operand.Local)) {
        return value(path, element);
      } else if (element instanceof Operand.Whole zeros && zeros.type().is(Kind.ARRAY)) {
        return value(path, new Operand.Whole(type, 0));
      }
    }
    throw new CircuitException("only memory from 'alloca' and constants of its type can be read");
  }

  /** Memory is kept as whole values, so no access may overlap another. */
  private void requireOneType(Place place, LlvmType type) {
    if (caller != null && place.depth() < depth) {
      caller.requireOneType(place, type);
    } else if (!contents.computeIfAbsent(place.name(), name -> type).equals(type)) {
      throw new CircuitException("memory that holds values of several types is not supported");
    }
  }

  private @Nullable Operand constantAt(Place place) {
    Operand value = Objects.requireNonNull(module.constants.get(place.name())).value();
    long offset = place.offset();
    while (value instanceof Operand.Elements array && !array.values().isEmpty()) {
      long size = Math.max(1, array.values().get(0).type().bytes());
      value =
          offset < 0 || offset / size >= array.values().size()
              ? null
              : array.values().get((int) (offset / size));
      offset %= size;
    }
    return value != null && offset >= 0 && offset < value.type().bytes() ? value : null;
  }
}
