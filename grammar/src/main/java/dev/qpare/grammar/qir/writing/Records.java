package dev.qpare.grammar.qir.writing;

import dev.qpare.grammar.qir.syntax.Escapes;
import dev.qpare.grammar.qir.syntax.HostCall;
import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.grammar.qir.syntax.Procedure;
import dev.qpare.grammar.qir.syntax.Qis;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Effects.Cell;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.LocalNames;
import dev.qpare.ir.internal.ScratchBits;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes the calls that a circuit leaves to the runtime, and those that make its output. */
final class Records {
  private static final String QUBIT = "<qubit ";

  private final Imports imports;
  private final Variables variables;
  private final Map<String, Cell> names = new HashMap<>();

  /** Whether the output holds more than results, which the base profile cannot record. */
  boolean holdsValues;

  Records(Circuit circuit, Imports imports, Variables variables) {
    this.imports = imports;
    this.variables = variables;
    for (Register register : circuit.bitRegisters()) {
      Variables.cells(Variable.of(register))
          .forEach(cell -> names.put(register.element(cell.index()), cell));
    }
    for (int op = 0; op < circuit.body().size(); op++) {
      if (circuit.body().instruction(op) instanceof Statement.Declare declare) {
        names.put(declare.variable().name(), new Cell(declare.variable(), 0));
      }
    }
  }

  Cell cell(String name) {
    Cell cell = names.get(name);
    if (cell == null) {
      throw Numbers.refusal("a call that names '" + name + "'");
    }
    return cell;
  }

  void call(HostCall call, int[] wires) {
    Procedure function = imports.declared(call.function());
    List<Held> arguments = new ArrayList<>();
    for (String text : call.arguments()) {
      int index = arguments.size();
      LlvmType type =
          index < function.parameters().size()
              ? function.parameters().get(index).type()
              : LlvmType.VOID;
      arguments.add(argument(text, type, wires));
    }
    Held value = imports.call(function, arguments);
    if (!call.result().isEmpty()) {
      variables.values.put(cell(call.result()), value);
    }
  }

  Held argument(String text, LlvmType type, int[] wires) {
    if (text.matches(QUBIT + "\\d{1,9}>")) {
      int operand = Integer.parseInt(text.substring(QUBIT.length(), text.length() - 1));
      if (operand < wires.length) {
        return Held.of(wires[operand]);
      }
    } else if (text.matches("\"[^\"]*\"")) {
      return Held.named(imports.string(text.substring(1, text.length() - 1)), type);
    } else if (text.matches("-?\\d{1,19}") && new BigInteger(text).bitLength() < Long.SIZE) {
      return type.equals(Held.TRUTH) ? Held.of(!text.equals("0")) : Held.of(Long.parseLong(text));
    } else if (text.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
      return Held.of(Double.parseDouble(text));
    }
    Cell cell = cell(text);
    if (!type.is(LlvmType.Kind.POINTER) || !variables.hasResult(cell)) {
      return variables.read(cell);
    } else if (!Variables.IN_RESULT.equals(variables.values.get(cell))) {
      throw Numbers.refusal("the result '" + text + "', to which a value is assigned,");
    }
    return variables.result(cell);
  }

  /** Records each register that the program writes, and each of its outputs, under their names. */
  void ofProgram(Circuit circuit) {
    Effects effects = circuit.body().effects();
    Set<Variable> recorded = new LinkedHashSet<>();
    circuit.bitRegisters().stream()
        .filter(register -> !ScratchBits.isOne(register))
        .map(Variable::of)
        .filter(effects::mayWrite)
        .forEach(recorded::add);
    for (int op = 0; op < circuit.body().size(); op++) {
      if (circuit.body().instruction(op) instanceof Statement.Declare declare
          && (declare.variable().role() == Variable.Role.OUTPUT
              || declare.variable().type().is(Type.Kind.BIT))
          && declare.variable().role() != Variable.Role.CONST) {
        recorded.add(declare.variable());
      }
    }
    if (recorded.size() > 1) {
      record(
          "tuple",
          'i',
          Held.of(recorded.size()),
          LocalNames.free("results", LocalNames.globalsOf(circuit)::contains));
    }
    recorded.forEach(this::record);
  }

  private void record(Variable variable) {
    List<Cell> cells = Variables.cells(variable);
    boolean array = variable.type().is(Type.Kind.BIT) && variable.type().width() != Type.UNSIZED;
    // An array's elements are all of one kind.
    boolean measured =
        cells.stream().allMatch(cell -> Variables.IN_RESULT.equals(variables.values.get(cell)));
    holdsValues |= !measured;
    if (array) {
      record("array", 'i', Held.of(cells.size()), variable.name());
    }
    for (Cell cell : cells) {
      String label = array ? variable + "[" + cell.index() + "]" : variable.name();
      Held value = measured ? variables.result(cell) : variables.read(cell);
      if (measured) {
        record("result", 'r', value, label);
      } else if (value.isTruth()) {
        record("bool", 'b', value, label);
      } else if (value.isReal()) {
        record("double", 'd', value, label);
      } else {
        record("int", 'i', variables.numbers.cast(value, Type.of(Type.Kind.INT)), label);
      }
    }
  }

  private void record(String kind, char letter, Held value, String label) {
    Procedure function =
        imports.function(Qis.RUNTIME + kind + "_record_output", "v" + letter + "s");
    LlvmType text = function.parameters().get(1).type();
    imports.call(
        function, List.of(value, Held.named(imports.string(Escapes.plain(label) + "\\00"), text)));
  }
}
