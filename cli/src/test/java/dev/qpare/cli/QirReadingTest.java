package dev.qpare.cli;

import static dev.qpare.cli.QirModules.instructions;
import static dev.qpare.cli.QirModules.module;
import static dev.qpare.cli.QirModules.read;
import static dev.qpare.cli.QirModules.sample;
import static dev.qpare.cli.QirModules.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.Diagnostic;
import dev.qpare.grammar.Limits;
import dev.qpare.grammar.SourceException;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.IrVerifier;
import dev.qpare.testkit.Interpreter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QirReadingTest {
  private static final String MEASURED =
      "!h($0)\n!mz($0, $0)\n!h($1)\n!mz($1, $1)\n%a = ?0\n%b = ?1\n";
  private static final String SAME_MEASURED =
      "h q[0]; r[0] = measure q[0]; h q[1]; r[1] = measure q[1];";
  private static final String COUNTING =
      """
      entry: br label %loop
      loop: %i = phi i64 [0, %entry], [%j, %loop]
      %q = inttoptr i64 QUBIT to ptr
      !t(ptr %q)
      %j = add i64 %i, 1
      %c = icmp slt i64 %j, 3
      br i1 %c, label %loop, label %end
      end: ret void""";

  private static void assertMeans(String module, String statements) {
    Circuit expected =
        read("OPENQASM 3; include \"stdgates.inc\"; qubit[3] q; bit[3] r;" + statements);
    Interpreter.assertSameMeaning(expected, read(module));
    Interpreter.assertSameMeaning(expected, read(write(read(module))));
  }

  private static void assertRefused(CircuitReader reader, String text, int line, String cause) {
    Diagnostic error = assertThrows(SourceException.class, () -> reader.read(text)).diagnostic();
    assertTrue(error.message().contains(cause), error.toString());
    assertEquals(line, error.line(), error.toString());
  }

  @Test
  void knowsEachVendorsGates() {
    assertMeans(
        module(
            """
            !phasedx(double 0.3, double 5.0e-01, $0)
            !rxy(double 0.1, double 0x3FE0000000000000, ptr null)
            !zzmax($0, $1)
            !rxxyyzz(double 0.1, double 0.2, double 0.3, $1, $2)
            call void @__quantum__qis__s__adj($2)
            !cnot($2, $0)
            !ccx($2, $0, $1)
            !mresetz($1, $2)
            ret void"""),
        "r(0.3, 0.5) q[0]; r(0.1, 0.5) q[0]; rzz(pi/2) q[0], q[1]; rxx(0.1) q[1], q[2];"
            + "ryy(0.2) q[1], q[2]; rzz(0.3) q[1], q[2]; sdg q[2]; cx q[2], q[0];"
            + "ccx q[2], q[0], q[1]; r[2] = measure q[1]; reset q[1];");
  }

  @Test
  void keepsAResultThatIsReadBeforeItIsOverwritten() {
    assertMeans(
        module(
            MEASURED
                + "!mz($1, $0)\nbr i1 %a, label %y, label %n\ny: !x($2)\nbr label %n\nn: ret void"),
        SAME_MEASURED + "bool a = r[0]; r[0] = measure q[1]; if (a) x q[2];");
  }

  @Test
  void writesABlockThatTwoBranchesShareOnce() {
    String text =
        module(
            MEASURED
                + """
                br i1 %a, label %second, label %shared
                second: !s($2)
                br i1 %b, label %end, label %shared
                shared: !y($2)
                br label %end
                end: ret void""");
    assertMeans(text, SAME_MEASURED + "if (r[0]) s q[2]; if (!(r[0] && r[1])) y q[2];");
    assertEquals("h mz h mz s y", instructions(write(read(text))));
  }

  @Test
  void opensFunctionsThatReturnEarly() {
    assertMeans(
        module(
            MEASURED + "%t = call double @pick(i1 %a, $2)\n!rx(double %t, $2)\nret void",
            """
            define internal double @pick(i1 %0, ptr %q) {
              br i1 %0, label %2, label %3
            2: ret double 0.5
            3: !h(ptr %q)
              ret double -1.5
            }"""),
        SAME_MEASURED + "if (r[0]) rx(0.5) q[2]; else { h q[2]; rx(-1.5) q[2]; }");
  }

  @Test
  void unrollsALoopOverQubitsThatAResultMayEnd() {
    assertMeans(
        module(
            COUNTING
                .replace("QUBIT", "%i")
                .replace(
                    "!t(ptr %q)",
                    "!mz(ptr %q, ptr %q)\n%m = call i1 @__quantum__rt__read_result(ptr %q)")
                .replace("br i1 %c", "%d = and i1 %c, %m\nbr i1 %d")),
        "r[0] = measure q[0]; if (r[0]) { r[1] = measure q[1]; if (r[1]) r[2] = measure q[2]; }");
  }

  @Test
  void keepsALoopPastTheUnrollingLimitUnlessItChoosesQubits() {
    CircuitReader sparing = new CircuitReader().withLimits(Limits.defaults().withUnrolling(0));
    String fixed = module(COUNTING.replace("QUBIT", "1").replace("%j, 3", "%j, 2"));
    assertEquals("t t", instructions(write(read(fixed))));
    assertEquals("t", instructions(write(sparing.read(fixed))));
    Interpreter.assertSameMeaning(read(fixed), sparing.read(fixed));
    assertEquals(
        "t t t", instructions(write(sparing.read(module(COUNTING.replace("QUBIT", "%i"))))));
  }

  @Test
  void readsRoundedFractionsOfPiExactly() {
    String code = "!rz(double %s, $0)\n!rz(double 0.3, $0)\nret void".formatted(3 * Math.PI / 16);
    Block body = read(module(code)).body();
    assertEquals(List.of(Angle.ofPi(3, 16)), body.angles(0));
    assertEquals(List.of(Angle.ofRadians(0.3)), body.angles(1));
  }

  @Test
  void wrapsConstantsAsLlvmDoes() {
    assertMeans(
        module(
            """
            %a = add i8 127, 3
            %b = lshr i8 %a, 6
            %c = zext i8 %b to i64
            %q = inttoptr i64 %c to ptr
            %t = sitofp i8 %a to double
            !rx(double %t, ptr %q)
            ret void"""),
        "rx(-126) q[2];");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          !h($3)                                                | 2 | qubit 3 is past the 3
          !mz($0, $3)                                           | 2 | result 3 is past the 3
          !cx($1, $1)                                           | 2 | repeated
          !h($0, $1)                                            | 2 | not declared as
          !h(ptr %q)                                            | 2 | '%q' is not defined
          !rx(double 0x7FF8000000000000, $0)                    | 2 | not finite
          !rx(double 1, $0)                                     | 2 | not a value of type double
          %q = call ptr @__quantum__rt__qubit_allocate()        | 2 | dynamic allocation
          %q = call ptr @f();!h(ptr %q)                         | 3 | must be a constant
          %a = ?0;%q = select i1 %a, $0, $1;!h(ptr %q)          | 4 | chosen at run time
          %a = extractvalue { i64 } %b, 0                       | 2 | 'extractvalue' is not
          %a = sdiv i64 1, 0                                    | 2 | division by zero
          %a = add i64 1, 1;%a = add i64 1, 1                   | 3 | already defined
          %p = alloca i64;call void @f(ptr %p)                  | 3 | cannot be given memory
          %p = alloca i64;store i64 1, ptr %p;store i8 1, ptr %p | 4 | several types
          br label %nowhere;a:                                  | 2 | no block has the label
          !h($0);a:                                             | 3 | does not end in a branch
          call void @main()                                     | 2 | calls itself
          !h($0);call void @__quantum__rt__initialize(ptr null) | 3 | before anything else
          """)
  void refusesWhatItCannotKeepAtItsLine(String code, int line, String cause) {
    assertRefused(new CircuitReader(), module(code.replace(';', '\n') + "\nret void"), line, cause);
  }

  @Test
  void holdsToEachLimitFromBothSides() {
    String text =
        module(
            MEASURED
                + "br i1 %a, label %y, label %n\ny: br i1 %b, label %z, label %n\n"
                + "z: %c = ?2\nbr i1 %c, label %w, label %n\nw: !rx(double 0.125, $2)\nbr label %n\nn: ret void");
    Limits enough = Limits.defaults().withQubits(3).withGates(5).withNesting(3).withDigits(5);
    CircuitReader reader = new CircuitReader();
    assertEquals(3, reader.withLimits(enough).read(text).qubitCount());
    assertRefused(reader.withLimits(enough.withQubits(2)), text, 1, "limit of 2 qubits");
    assertRefused(reader.withLimits(enough.withGates(4)), text, 12, "limit of 4 gates");
    assertRefused(reader.withLimits(enough.withNesting(2)), text, 11, "limit of 2 levels");
    assertRefused(reader.withLimits(enough.withDigits(4)), text, 12, "limit of 4 digits");
    assertRefused(
        reader, "@a = constant " + "[1 x ".repeat(9999) + "define ret ", 1, "limit of 200 levels");
    assertRefused(reader, "declare i8" + "*".repeat(9999), 1, "limit of 200 levels");
  }

  @Test
  void refusesCallsThatDoubleAtEachLevel() {
    StringBuilder items = new StringBuilder("define void @f0() {\nret void\n}\n");
    for (int i = 1; i < 60; i++) {
      items.append(
          "define void @f%d() {\ncall void @f%d()\ncall void @f%2$d()\nret void\n}\n"
              .formatted(i, i - 1));
    }
    String text = module("call void @f59()\nret void", items.toString());
    assertTrue(
        assertThrows(SourceException.class, () -> read(text))
            .getMessage()
            .contains("takes more than"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
  void readsAnyEncodingAndLineEnds(String charset) {
    String text = "; größer\n" + sample("tangle");
    byte[] bytes = text.replace("\n", " \r\n").getBytes(Charset.forName(charset));
    assertEquals(write(read(text)), write(new CircuitReader().read(bytes, "in")));
  }

  @Test
  void namesBitcode() {
    byte[] bitcode = "BC\u00c0\u00de5".getBytes(StandardCharsets.ISO_8859_1);
    assertTrue(
        assertThrows(SourceException.class, () -> new CircuitReader().read(bitcode, "in.bc"))
            .getMessage()
            .contains("llvm-dis"));
  }

  @Test
  void warnsOfAFunctionThatIsLeftOut() {
    List<Diagnostic> warnings = new ArrayList<>();
    Circuit circuit =
        new CircuitReader()
            .withWarnings(warnings::add)
            .read(module("ret void", "define void @spare() {\nret void\n}"));
    assertEquals(List.of(4), warnings.stream().map(Diagnostic::line).toList());
    assertFalse(write(circuit).contains("spare"));
  }

  @Test
  void givesAModuleOrADiagnosticForDamagedText() {
    Random random = new Random(1);
    for (String name : QirModules.SAMPLES) {
      List<String> words = List.of(sample(name).split("(?=[ \n,()])", -1));
      for (int round = 0; round < 250; round++) {
        List<String> damaged = new ArrayList<>(words);
        damaged.set(random.nextInt(words.size()), words.get(random.nextInt(words.size())));
        Circuit circuit;
        try {
          circuit = read(String.join("", damaged));
        } catch (SourceException refused) {
          assertTrue(refused.diagnostic().line() > 0, refused.getMessage());
          continue;
        }
        IrVerifier.verify(circuit);
        assertEquals(circuit.qubitCount(), read(write(circuit)).qubitCount());
      }
    }
  }
}
