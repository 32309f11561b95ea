package dev.qpare.grammar.qir.writing;

import dev.qpare.grammar.qir.syntax.BaseProfile;
import dev.qpare.grammar.qir.syntax.Comments;
import dev.qpare.grammar.qir.syntax.HostCall;
import dev.qpare.grammar.qir.syntax.LlvmModule;
import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.grammar.qir.syntax.ModuleParser;
import dev.qpare.grammar.qir.syntax.Procedure;
import dev.qpare.grammar.qir.syntax.Qis;
import dev.qpare.grammar.reading.Bounds;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Register;
import dev.qpare.ir.evaluation.PartialEvaluation;
import dev.qpare.ir.internal.QirNote;
import dev.qpare.ir.internal.TextResolver;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a circuit as a module of QIR. */
public final class QirWriter {
  private static final String BASE = "base_profile";
  private static final String ADAPTIVE = "adaptive_profile";
  private static final String FLAGS = "!llvm.module.flags";
  private static final Pattern NODE = Pattern.compile("!(\\d{1,9})\\s*=");
  private static final String FRESH =
      """
      define i64 @main() #0 {
        unreachable
      }
      attributes #0 = { "entry_point" "output_labeling_schema"="labeled" "qir_profiles"="base_profile" "required_num_qubits"="0" "required_num_results"="0" }
      !llvm.module.flags = !{!0, !1, !2, !3}
      !0 = !{i32 1, !"qir_major_version", i32 2}
      !1 = !{i32 7, !"qir_minor_version", i32 0}
      !2 = !{i32 1, !"dynamic_qubit_management", i1 false}
      !3 = !{i32 1, !"dynamic_result_management", i1 false}
      """;
  // The module was held to its reader's limits when it was read.
  private static final Bounds ANY = new Bounds(0, 0, 1000, Integer.MAX_VALUE, 0, 0);

  private final Circuit circuit;
  private final boolean fromQir;
  private final LlvmModule module;
  private final Procedure entry;
  private final Emitter out = new Emitter();
  private final Imports imports;
  private final Variables variables;
  private final Records records;
  private String head;

  private QirWriter(Circuit circuit) {
    this.circuit = circuit;
    String outline = QirNote.MODULE.textIn(circuit);
    fromQir = outline != null;
    module = ModuleParser.parse(outline == null ? FRESH : outline, ANY);
    entry = module.entryPoint();
    head = entry.head();
    imports = new Imports(module, out);
    variables = new Variables(circuit, out, imports);
    records = new Records(circuit, imports, variables);
  }

  /** Writes a whole file, which may use the gates of a basis besides those that are safe. */
  public static void write(Circuit source, Set<Gate> basis, Writer text) throws IOException {
    Circuit resolved = TextResolver.apply(source);
    QirWriter writer =
        new QirWriter(QirNote.MODULE.isIn(source) ? resolved : PartialEvaluation.opened(resolved));
    List<String> code = writer.code(basis);
    writer.describe();
    writer.print(code, text);
  }

  /**
   * Checks a circuit for a format that has no runtime, where its bits and variables are its output.
   *
   * @throws CircuitException at a call that only a runtime of QIR can make
   */
  public static void requireNoRuntime(Circuit circuit, Format format) {
    if (Objects.requireNonNullElse(QirNote.OUTPUT.textIn(circuit), "").contains(HostCall.RETURN)) {
      throw new CircuitException("cannot convert the entry point's exit code to " + format);
    }
    refuseCalls(circuit.body(), format);
  }

  private static void refuseCalls(Block block, Format format) {
    for (int op = 0; op < block.size(); op++) {
      HostCall call = HostCall.in(block.instruction(op));
      if (call != null) {
        throw new CircuitException(
            "cannot convert the call of '" + call.function() + "' to " + format,
            block.position(op));
      }
      block.instruction(op).regions().forEach(region -> refuseCalls(region, format));
    }
  }

  private List<String> code(Set<Gate> basis) {
    Block block = circuit.body();
    Body body =
        new Body(
            out, imports, variables, new Instructions(imports, variables, basis, fromQir), records);
    body.prepare(block);
    BitSet readout = BaseProfile.readout(block);
    boolean sections = BaseProfile.holds(block) && (!fromQir || QirNote.SECTIONS.isIn(circuit));
    int[] wires = IntStream.range(0, block.wireCount()).toArray();
    out.open("entry");
    if (!fromQir || QirNote.INITIALIZES.isIn(circuit)) {
      imports.call(imports.function(Qis.INITIALIZE, "vs"), List.of(Held.of(0)));
    }
    section(sections, "body");
    body.write(block, wires, op -> !readout.get(op));
    section(sections, "measurements");
    body.write(block, wires, readout::get);
    section(sections, "output");
    if (out.isOpen()) {
      finish();
    }
    return out.finish();
  }

  private void section(boolean wanted, String label) {
    if (wanted) {
      out.jump(label);
      out.open(label);
    }
  }

  private void finish() {
    Held status = Held.of(0);
    for (String line :
        Objects.requireNonNullElse(QirNote.OUTPUT.textIn(circuit), "").lines().toList()) {
      HostCall call = HostCall.parse(line);
      if (call == null) {
        throw Numbers.refusal("the record '" + line + "'");
      } else if (call.function().equals(HostCall.RETURN) && call.arguments().size() == 1) {
        status = records.argument(call.arguments().get(0), entry.result(), new int[0]);
      } else {
        records.call(call, new int[0]);
      }
    }
    if (!fromQir) {
      records.ofProgram(circuit);
    }
    out.end(
        entry.result().is(LlvmType.Kind.VOID)
            ? "ret void"
            : "ret " + entry.result().text() + " " + status.name(),
        status);
  }

  /** Brings the attributes and the flags up to date with the code. */
  private void describe() {
    setAttribute(Qis.QUBIT_COUNT, Integer.toString(circuit.qubitCount()));
    setAttribute(Qis.RESULT_COUNT, Integer.toString(variables.resultCount));
    if (!BASE.equals(module.attribute(entry, Qis.PROFILE))
        || (fromQir && !QirNote.MEASURES_LAST.isIn(circuit))) {
      return;
    }
    Block block = circuit.body();
    if (fromQir && !out.branches) {
      if (!BaseProfile.measuresLast(block)) {
        throw new CircuitException(
            "the base profile cannot use a qubit after its measurement",
            block.position(BaseProfile.firstBreach(block)));
      }
    } else if (records.holdsValues || !BaseProfile.holds(block)) {
      setAttribute(Qis.PROFILE, ADAPTIVE);
      addTypes("int_computations", LlvmType.Kind.INTEGER);
      addTypes("float_computations", LlvmType.Kind.REAL);
      if (out.loops) {
        addFlag("i32 7, !\"backwards_branching\", i2 3");
      }
    }
  }

  private void setAttribute(List<String> keys, String value) {
    String old = "(\"(?:" + String.join("|", keys) + ")\")\\s*=\\s*\"[^\"]*\"";
    String replacement = "$1=\"" + value + "\"";
    head = head.replaceAll(old, replacement);
    for (String group : entry.attributes()) {
      module.groups.computeIfPresent(
          group,
          (name, set) ->
              new LlvmModule.Attributes(
                  set.words().stream().map(word -> word.replaceAll(old, replacement)).toList()));
    }
  }

  private void addTypes(String flag, LlvmType.Kind kind) {
    String types =
        out.computed.stream()
            .filter(type -> type.is(kind) && type.bits() > 1)
            .map(type -> "!\"" + type.text() + "\"")
            .sorted()
            .collect(Collectors.joining(", "));
    if (!types.isEmpty()) {
      addFlag("i32 5, !\"" + flag + "\", !{" + types + "}");
    }
  }

  private void addFlag(String flag) {
    int next = 0;
    for (String line : module.metadata) {
      Matcher node = NODE.matcher(line);
      next = node.lookingAt() ? Math.max(next, Integer.parseInt(node.group(1)) + 1) : next;
    }
    String name = "!" + next;
    module.metadata.replaceAll(
        line -> line.startsWith(FLAGS) ? line.replace("}", ", " + name + "}") : line);
    module.metadata.add(name + " = !{" + flag + "}");
  }

  private void print(List<String> code, Writer text) throws IOException {
    List<String> groups = new ArrayList<>();
    module.groups.forEach((name, group) -> groups.add(LlvmModule.groupText(name, group.words())));
    code.add(0, head);
    code.add("}");
    List<Register> bits = circuit.bitRegisters();
    text.write(Comments.of(circuit, !bits.equals(Comments.bits("", variables.resultCount))));
    String gap = "";
    for (List<String> lines :
        List.of(
            module.preface,
            module.constants.values().stream().map(LlvmModule.Constant::text).toList(),
            code,
            module.procedures.values().stream()
                .filter(each -> !each.isDefined())
                .map(Procedure::head)
                .toList(),
            groups,
            module.metadata)) {
      text.write(lines.isEmpty() ? "" : gap);
      gap = lines.isEmpty() ? gap : "\n";
      for (String line : lines) {
        text.append(line).append('\n');
      }
    }
  }
}
