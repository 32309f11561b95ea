package dev.qpare.cli;

import static dev.qpare.cli.QirModules.instructions;
import static dev.qpare.cli.QirModules.module;
import static dev.qpare.cli.QirModules.read;
import static dev.qpare.cli.QirModules.sample;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.testkit.Interpreter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QirCommandTest {
  @TempDir Path folder;

  private static Invocation run(String text, String flags) {
    return Invocation.of(text, ("optimize - " + flags).split(" ", -1));
  }

  private static String optimize(String text, String flags) {
    Invocation run = run(text, "--verify " + flags);
    assertEquals(0, run.code(), run.err());
    return run.out();
  }

  private Invocation verify(String first, String second, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("second"), second);
    return Invocation.of(
        first,
        Stream.concat(Stream.of("verify", "-", file.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }

  /**
   * Returns all that a runtime is told apart from the code, and the labels as they are recorded.
   */
  private static List<String> frame(String text) {
    return text.lines()
        .filter(line -> line.matches("(@|!|attributes|define i64|  call .*record_output).*"))
        .map(
            line ->
                line.replaceAll("%\\w+ (null|inttoptr \\(i64 0 to %\\w+\\*\\))|%(var_|t)\\d+", "_"))
        .map(line -> line.replace("%Result* inttoptr (i64 0 to %Result*)", "%Result* null"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"adder_base, 26", "feedback_adaptive_ri, 0", "repeat_adaptive, 0"})
  void optimisesTheCodeAndKeepsTheRest(String name, int mostCx) throws IOException {
    String certificate = "--certificate=" + folder.resolve("certificate");
    String result = optimize(sample(name), certificate);
    assertEquals(frame(sample(name)), frame(result));
    assertTrue(instructions(result).split("cx", -1).length - 1 <= mostCx, result);
    Interpreter.assertSameMeaning(read(sample(name)), read(result));
    assertEquals(0, verify(sample(name), result, certificate).code());
  }

  @ParameterizedTest
  @ValueSource(strings = {"adder_base", "feedback_adaptive_ri", "repeat_adaptive"})
  void routes(String name) throws IOException {
    String result = optimize(sample(name), "-O1 --route --coupling line:7");
    assertTrue(result.contains("\"required_num_qubits\"=\"7\""), result);
    assertEquals(0, run(result, "-O0 --coupling line:7").code());
    Invocation check = verify(sample(name), result);
    assertTrue(check.out().matches("(?s)equal.*under the layout.*"), check.out());
    assertTrue(!name.endsWith("base") || instructions(result).endsWith(" m".repeat(6)), result);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-O3 --time 0.2",
        "--measured --zero all",
        "--basis rz,rx,cz",
        "--objective t",
        "--keep ccx",
        "--verify-each -O1"
      })
  void takesTheOtherFlags(String flags) {
    Circuit result = read(optimize(sample("adder_base"), flags));
    Interpreter.assertAgree(
        read(sample("adder_base")).withZeroQubits(BitSet.valueOf(new long[] {63})),
        result,
        Interpreter.Scope.RESULTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          adder_base           | c"3_a2r                             | c"3_a2x
          adder_base           | output(i64 6                        | output(i64 5
          adder_base           | output(%Result* inttoptr (i64 2     | output(%Result* inttoptr (i64 3
          adder_base           | ret i64 0                           | ret i64 1
          adder_base           | call void @__quantum__qis__h__body  | call void @__quantum__qis__x__body
          feedback_adaptive_ri | output(i64 %var_13                  | output(i64 %var_12
          feedback_adaptive_ri | add i64 %var_12, 1                  | add i64 %var_12, 2
          repeat_adaptive      | %var_5, true                        | %var_5, false
          tangle               | output(i64 7                        | output(i64 8
          tangle               | c"a,                                | c"b,
          tangle               | ret i64 3                           | ret i64 4
          tangle               | @draw                               | @other
          """)
  void callsNoModuleEqualThatGivesOtherOutput(String name, String part, String changed)
      throws IOException {
    String other = sample(name).replace(part, changed);
    assertNotEquals(sample(name), other);
    assertEquals(0, verify(sample(name), sample(name)).code());
    for (Invocation check :
        List.of(verify(sample(name), other), verify(sample(name), other, "--measured"))) {
      assertTrue(check.out().matches("(?s)(different|undecided).*"), check.out() + check.err());
    }
  }

  @Test
  void recordsAResultBeforeItIsOverwritten() {
    String record = "call void @__quantum__rt__result_record_output($0, ptr null)\n";
    String result =
        optimize(
            module("!h($0)\n!mz($0, $0)\n" + record + "!mz($1, $0)\n" + record + "ret void"),
            "--measured");
    assertTrue(
        result.matches(
            "(?s).*call[^\n]*__h_.*call[^\n]*mz.*call[^\n]*record.*call[^\n]*mz.*call[^\n]*record.*"),
        result);
  }

  @Test
  void movesNothingAcrossAnUnknownCall() {
    assertEquals(
        "h leak h",
        instructions(
            optimize(module("!x($1)\n!x($1)\n!h($1)\n!leak($0)\n!h($1)\nret void"), "-O2")));
    assertEquals(
        "h barrier h",
        instructions(optimize(module("!h($1)\n!barrier()\n!h($1)\nret void"), "-O2")));
  }

  @Test
  void routesAnUnknownCallOnlyIfItsQubitsAreKnown() {
    String flags = "-O1 --layout 2,1,0 --coupling line:3";
    assertTrue(
        optimize(module("!leak($0)\nret void"), flags)
            .contains("leak__body(ptr inttoptr (i64 2 to ptr))"));
    Invocation unclear = run(module("!h($0)\n!mx($0, $1)\nret void"), flags);
    assertTrue(unclear.code() == 1 && unclear.err().contains(":3:1: error"), unclear.err());
    assertEquals(1, run(module("!dumpmachine(ptr null)\nret void"), flags).code());
  }

  @Test
  void saysWhereItWorksBlockByBlock() {
    assertTrue(run(sample("tangle"), "--verify").err().contains("block by block"));
    assertTrue(!run(sample("repeat_adaptive"), "--verify").err().contains("block by block"));
  }

  @Test
  void emitsQirInTheBasisThatIsAskedFor() throws IOException {
    String source =
        "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[2]; creg c[2]; h q[0]; cx q[0], q[1]; measure q -> c;";
    String result = optimize(source, "--emit qir --basis rz,sx,rxx");
    assertTrue(instructions(result).matches("((rz|sx) )*rxx ((rz|sx) )*mz mz"), result);
    assertEquals(0, verify(source, result).code());
  }

  @Test
  void addsFeedForwardWithoutRecordingIt() throws IOException {
    String flags =
        "--objective t --ancillas 2 --feed-forward --emit qir --certificate="
            + folder.resolve("steps");
    String qasm = CircuitPrinter.print(read(sample("adder_base")), Format.QASM2);
    for (String source : List.of(sample("adder_base"), qasm)) {
      String result = optimize(source, flags);
      assertTrue(result.contains("adaptive_profile") && result.contains("br i1"), result);
      assertEquals(7, result.split("call void @\\w+_record_output", -1).length - 1);
      assertEquals(0, verify(source, result, "--certificate=" + folder.resolve("steps")).code());
    }
    assertEquals(1, run("; bits qpare_m0 1\n" + sample("adder_base"), "-O0").code());
  }

  @Test
  void findsModulesInAFolder() throws IOException {
    assertEquals(
        0, Invocation.of("", "optimize", "-O1", "../testdata/qir", "-o", folder.toString()).code());
    assertEquals(optimize(sample("tangle"), "-O1"), Files.readString(folder.resolve("tangle.ll")));
  }
}
