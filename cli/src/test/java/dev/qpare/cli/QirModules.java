package dev.qpare.cli;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.QirFormat;
import dev.qpare.ir.Circuit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Modules for the tests of QIR. */
final class QirModules {
  static final List<String> SAMPLES =
      List.of("adder_base", "feedback_adaptive_ri", "repeat_adaptive", "tangle");

  private static final Pattern CALL = Pattern.compile("call (\\w+) (@\\w+)\\((.*)\\)");

  private QirModules() {}

  static String sample(String name) {
    try {
      return Files.readString(Path.of("../testdata/qir", name + ".ll"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns a module of three qubits and results, with its code from line 2. There {@code !h($1)}
   * calls an instruction on a constant pointer, and {@code ?1} reads a result.
   */
  static String module(String code, String... items) {
    String text =
        (code + "\n}\n" + String.join("\n", items))
            .replaceAll("!(\\w+)\\(", "call void @__quantum__qis__$1__body(")
            .replaceAll("\\?(\\d)", "call i1 @__quantum__rt__read_result(\\$$1)")
            .replaceAll("\\$(\\d+)", "ptr inttoptr (i64 $1 to ptr)");
    Set<String> declarations = new TreeSet<>();
    CALL.matcher(text)
        .results()
        .filter(call -> !call.group(2).equals("@main"))
        .filter(
            call ->
                !Pattern.compile("(define|declare).*" + call.group(2) + "\\(").matcher(text).find())
        .forEach(
            call ->
                declarations.add(
                    "declare %s %s(%s)\n"
                        .formatted(
                            call.group(1),
                            call.group(2),
                            call.group(3).replaceAll("(\\w+) [^,]+", "$1"))));
    return "define void @main() #0 {\n"
        + text
        + "\n"
        + String.join("", declarations)
        + "attributes #0 = { \"entry_point\" \"qir_profiles\"=\"adaptive_profile\""
        + " \"required_num_qubits\"=\"3\" \"required_num_results\"=\"3\" }\n";
  }

  static Circuit read(String text) {
    return new CircuitReader().read(text);
  }

  static String write(Circuit circuit) {
    return write(circuit, new QirFormat());
  }

  static String write(Circuit circuit, QirFormat format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      format.write(circuit, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  /** Returns the quantum instructions that a module calls, in order. */
  static String instructions(String text) {
    return Pattern.compile("call void @__quantum__qis__(\\w+?)(__body)?\\(")
        .matcher(text)
        .results()
        .map(call -> call.group(1))
        .collect(Collectors.joining(" "));
  }
}
