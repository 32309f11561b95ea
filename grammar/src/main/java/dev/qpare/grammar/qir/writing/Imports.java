package dev.qpare.grammar.qir.writing;

import dev.qpare.grammar.qir.syntax.Escapes;
import dev.qpare.grammar.qir.syntax.LlvmModule;
import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.grammar.qir.syntax.ModuleParser;
import dev.qpare.grammar.qir.syntax.Operand;
import dev.qpare.grammar.qir.syntax.Procedure;
import dev.qpare.grammar.qir.syntax.Procedure.Parameter;
import dev.qpare.grammar.qir.syntax.Qis;
import dev.qpare.grammar.reading.Bounds;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.evaluation.LocalNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Calls the runtime, and adds to a module the declarations and the strings that this takes. */
final class Imports {
  private static final String IRREVERSIBLE = "\"irreversible\"";

  private final LlvmModule module;
  private final Emitter out;
  private final Set<String> declared;
  private final boolean typed;
  private final Map<String, String> strings = new HashMap<>();

  Imports(LlvmModule module, Emitter out) {
    this.module = module;
    this.out = out;
    declared = Set.copyOf(module.procedures.keySet());
    typed =
        module.procedures.values().stream()
            .flatMap(procedure -> procedure.parameters().stream())
            .anyMatch(parameter -> parameter.type().text().endsWith("*"));
    module.constants.forEach(
        (name, constant) -> {
          if (constant.value() instanceof Operand.Bytes bytes) {
            strings.putIfAbsent(bytes.text(), name);
          }
        });
  }

  /** Returns whether the module declared a function before anything was added. */
  boolean has(String function) {
    return declared.contains(function);
  }

  /** Returns the first of some names for one thing that the module declared, if any. */
  Optional<String> first(List<String> functions) {
    return functions.stream().filter(this::has).findFirst();
  }

  Procedure declared(String function) {
    Procedure procedure = module.procedures.get(function);
    if (procedure == null) {
      throw new CircuitException(
          "cannot convert a call of '" + function + "', which is not declared, to QIR");
    }
    return procedure;
  }

  /**
   * Returns a function, which it declares if need be. The shape has a letter for its value and for
   * each parameter: void, bool, int, double, string, qubit, result, or a result that is written.
   */
  Procedure function(String name, String shape) {
    if (!module.procedures.containsKey(name)) {
      String parameters =
          shape.chars().skip(1).mapToObj(this::type).collect(Collectors.joining(", "));
      boolean irreversible = shape.endsWith("w") || name.equals(Qis.RESET);
      String text =
          "declare " + type(shape.charAt(0)) + " " + Escapes.global(name) + "(" + parameters + ")";
      module.procedures.putAll(
          ModuleParser.parse(irreversible ? text + " " + irreversible() : text, Bounds.DEFAULTS)
              .procedures);
    }
    return declared(name);
  }

  private String type(int letter) {
    return switch (letter) {
      case 'v' -> "void";
      case 'b' -> "i1";
      case 'i' -> "i64";
      case 'd' -> "double";
      case 's' -> typed ? "i8*" : "ptr";
      case 'q' -> pointerTo("%Qubit");
      case 'r' -> pointerTo("%Result");
      default -> pointerTo("%Result") + " writeonly";
    };
  }

  private String pointerTo(String name) {
    if (typed && module.preface.stream().noneMatch(line -> line.matches(name + "\\s*=.*"))) {
      module.preface.add(name + " = type opaque");
    }
    return typed ? name + "*" : "ptr";
  }

  private String irreversible() {
    LlvmModule.Attributes wanted = new LlvmModule.Attributes(List.of(IRREVERSIBLE));
    for (int number = 0; ; number++) {
      if (module.groups.computeIfAbsent("#" + number, any -> wanted).equals(wanted)) {
        return "#" + number;
      }
    }
  }

  /** Returns how a pointer names a string, given as {@link Escapes#plain} spells it. */
  String string(String text) {
    String array = "[" + Escapes.length(text) + " x i8]";
    String name = strings.get(text);
    if (name == null) {
      name =
          LocalNames.free(
              "label" + strings.size(), taken -> module.constants.containsKey(taken) || has(taken));
      strings.put(text, name);
      String definition = "@" + name + " = internal constant " + array + " c\"" + text + "\"";
      module.constants.put(name, new LlvmModule.Constant(null, definition));
    }
    return typed
        ? "getelementptr inbounds ("
            + array
            + ", "
            + array
            + "* "
            + Escapes.global(name)
            + ", i64 0, i64 0)"
        : Escapes.global(name);
  }

  /** Calls a function. Where it takes a pointer, a constant integer stands for one. */
  Held call(Procedure function, List<Held> arguments) {
    if (arguments.size() != function.parameters().size()) {
      throw new CircuitException("cannot call '" + function.name() + "' as the module declares it");
    }
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < arguments.size(); i++) {
      Parameter parameter = function.parameters().get(i);
      Held argument = arguments.get(i);
      String type = parameter.type().text();
      String extension =
          parameter.attributes().stream()
              .filter(word -> word.endsWith("ext"))
              .map(word -> word + " ")
              .findFirst()
              // A runtime reads a whole byte, whose other bits are otherwise anything.
              .orElse(parameter.type().equals(Held.TRUTH) ? "zeroext " : "");
      String value = argument.name();
      if (parameter.type().is(LlvmType.Kind.POINTER) && argument.constant() != null) {
        value = value.equals("0") ? "null" : "inttoptr (i64 " + value + " to " + type + ")";
      }
      text.add(type + " " + extension + value);
    }
    LlvmType result = function.result();
    String call =
        "call "
            + function.convention()
            + result.text()
            + " "
            + Escapes.global(function.name())
            + text;
    if (result.is(LlvmType.Kind.VOID)) {
      out.add(call, arguments);
      return Held.named("", result);
    }
    return out.define(result, call, arguments);
  }
}
