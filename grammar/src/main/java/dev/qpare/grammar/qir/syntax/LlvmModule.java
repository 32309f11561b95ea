package dev.qpare.grammar.qir.syntax;

import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Position;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The items of a file of LLVM's text, in their order. */
public final class LlvmModule {
  /** A global variable; the value is null unless it is a constant whose value the file gives. */
  public record Constant(@Nullable Operand value, String text) {}

  /** A numbered set of attributes, each as written. */
  public record Attributes(List<String> words) {}

  /** The source's name, its target and its named types. */
  public final List<String> preface = new ArrayList<>();

  public final Map<String, Constant> constants = new LinkedHashMap<>();
  public final Map<String, Procedure> procedures = new LinkedHashMap<>();
  public final Map<String, Attributes> groups = new LinkedHashMap<>();
  public final List<String> metadata = new ArrayList<>();

  /** Returns a function's attributes, with its groups opened. */
  public List<String> attributesOf(Procedure procedure) {
    List<String> all = new ArrayList<>();
    for (String attribute : procedure.attributes()) {
      Attributes group = groups.get(attribute);
      all.addAll(group == null ? List.of(attribute) : group.words());
    }
    return all;
  }

  /** Returns the value of the first of these attributes that a function has. */
  public @Nullable String attribute(Procedure procedure, List<String> keys) {
    for (String attribute : attributesOf(procedure)) {
      for (String key : keys) {
        if (attribute.equals('"' + key + '"')) {
          return "";
        } else if (attribute.startsWith('"' + key + "\"=\"")) {
          return attribute.substring(key.length() + 4, attribute.length() - 1);
        }
      }
    }
    return null;
  }

  /** Returns the function that is marked as the entry point, or else the only one defined. */
  public Procedure entryPoint() {
    List<Procedure> defined = procedures.values().stream().filter(Procedure::isDefined).toList();
    List<Procedure> marked =
        defined.stream().filter(each -> attribute(each, Qis.ENTRY_POINT) != null).toList();
    if (marked.size() > 1) {
      throw new CircuitException(
          "a module may have only one entry point", marked.get(1).position());
    } else if (marked.isEmpty() && defined.size() != 1) {
      throw new CircuitException("no function is marked \"entry_point\"", new Position(1, 1));
    }
    return marked.isEmpty() ? defined.get(0) : marked.get(0);
  }

  /** Returns the text without the functions' code, the helpers, and the tables that they read. */
  public String outline() {
    Procedure entry = entryPoint();
    List<String> lines = new ArrayList<>(preface);
    for (Constant constant : constants.values()) {
      if (constant.value() instanceof Operand.Bytes) {
        lines.add(constant.text());
      }
    }
    for (Procedure procedure : procedures.values()) {
      if (procedure.name().equals(entry.name())) {
        lines.add(procedure.head() + "\nunreachable\n}");
      } else if (!procedure.isDefined()) {
        lines.add(procedure.head());
      }
    }
    groups.forEach((name, group) -> lines.add(groupText(name, group.words())));
    lines.addAll(metadata);
    return String.join("\n", lines) + "\n";
  }

  public static String groupText(String name, List<String> words) {
    return "attributes " + name + " = { " + String.join(" ", words) + " }";
  }
}
