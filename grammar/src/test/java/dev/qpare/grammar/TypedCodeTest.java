package dev.qpare.grammar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Format;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Verbatim;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The trees, effects and errors that the reader gives for classical code. */
class TypedCodeTest {
  private static final String HEAD = "OPENQASM 3.0; qubit[3] q; bit[2] c; int k;\n";
  private static final CircuitReader READER = new CircuitReader();

  private static Effects effectsOfLast(String code) {
    Block body = READER.read(HEAD + code).body();
    return body.effects(body.size() - 1);
  }

  private static String cells(Set<Effects.Cell> cells) {
    return cells.stream()
        .map(
            cell -> cell.variable() + (cell.index() == Effects.Cell.WHOLE ? "" : "" + cell.index()))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "k += int(c[1]); @ c1 k @ k @ ''",
        "c[k] = measure q[0]; @ k @ c @ qubits measures",
        "if (c[0]) { int k = 1; k += 1; } @ c0 @ '' @ ''",
        "let d = c[{1, 0}]; k = int(d[0]); @ c1 @ k @ ''",
        "while (true) { if (c[0]) break; } @ c0 @ '' @ qubits",
        "def f(bit b) { if (b) end; } f /* now */ (c[1]); @ c1 @ '' @ leaves",
        "def f(qubit a) -> bit { k = 1; return measure a; } if (f(q[0])) { } @ '' @ k @ qubits measures",
        "def f(mutable array[int, 2] a) { a[0] = 1; } array[int, 2] v; f(v); @ v @ v @ ''",
        "extern g(int) -> int; k = g(k); @ k @ k @ outside",
        "int measurements = 0; @ '' @ measurements @ ''",
        "duration d = durationof({ measure q[0]; }); @ '' @ d @ ''"
      })
  void anInstructionStatesWhatItAndItsCallsMayDo(
      String code, String reads, String writes, String traits) {
    Effects effects = effectsOfLast(code);

    assertEquals(reads, cells(effects.reads()));
    assertEquals(writes, cells(effects.writes()));
    assertEquals(traits.contains("measures"), effects.measures());
    assertEquals(traits.contains("leaves"), effects.mayLeave());
    assertEquals(traits.contains("outside"), effects.isSeenOutside());
    assertFalse(effects.usesAnyVariable());
  }

  @Test
  void textHasTheWidestEffectsButLeavesOnlyWithEveryWire() {
    Instruction text = new Verbatim("anything");
    Block block =
        new BlockBuilder(2).append(text, List.of(), 0).append(text, List.of(), 0, 1).build();

    assertEquals(Effects.WIDEST, text.effects());
    assertTrue(block.effects(0).measures() && block.effects(0).usesAnyVariable());
    assertFalse(block.effects(0).mayLeave());
    assertTrue(block.effects(1).mayLeave());
    assertTrue(
        ControlFlow.of(ControlFlow.Kind.IF, "c", new BlockBuilder(0).build())
            .effects()
            .isUnknown());
    assertTrue(
        effectsOfLast("#pragma x\n").usesAnyVariable() && !effectsOfLast("#pragma x\n").mayLeave());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "{ int j; } j = 1; @ 12 @ 'j' is not declared",
        "int j = j; @ 9 @ 'j' is not declared",
        "{ int j; float j; } @ 10 @ 'j' is already declared",
        "k = foo(1); @ 5 @ 'foo' is not declared",
        "break; @ 1 @ 'break' is outside any loop",
        "for int i in [0:1] { } continue; @ 24 @ 'continue' is outside any loop",
        "return; @ 1 @ 'return' is outside any subroutine",
        "def f() { return 1; } @ 11 @ 'f' returns no value",
        "def f() -> int { return; } @ 18 @ 'f' returns a value of type int",
        "def f() { } k = f(); @ 17 @ this call returns no value",
        "def f() { x q[0]; } @ 13 @ 'q' is not a parameter",
        "def f(int a) { } f(1, 2); @ 18 @ takes 1 argument(s), not 2",
        "def f(qubit[2] r) { } f(q); @ 25 @ expected 2 qubit(s), not 3",
        "def f(qubit a) { } f(k); @ 22 @ not a value of type int",
        "def f(int a) { } f(q[0]); @ 20 @ a qubit has no value",
        "def f(qubit a, qubit b) { } f(q[0], q[0]); @ 37 @ the qubit q[0] is repeated",
        "def f(readonly array[int, 2] a) { a[0] = 1; } @ 35 @ which is readonly",
        "const int n = 1; n = 2; @ 18 @ which is a constant",
        "const int n = k; @ 15 @ must be made of constants",
        "if (q[0]) { } @ 5 @ a qubit has no value",
        "if (1ns) { } @ 5 @ a condition cannot be of type duration",
        "k = 1ns; @ 5 @ cannot store a value of type duration as int",
        "c = \"101\"; @ 5 @ cannot store a value of type bit[3] as bit[2]",
        "k = 1.5 << 1; @ 9 @ '<<' cannot take float and int",
        "duration d = 1ns + 1; @ 18 @ '+' cannot take duration and int",
        "float w; x q[w]; @ 14 @ expected an integer",
        "float w; k = w[0]; @ 15 @ cannot be indexed",
        "k = int(c[2]); @ 10 @ out of range",
        "delay[k] q; @ 6 @ expected a duration",
        "switch (k) { case k { } } @ 19 @ a case must be a constant",
        "for bit b in 3 { } @ 14 @ a loop needs a range, a set, bits or an array",
        "{ input int j; } @ 3 @ only at the top level",
        "gate g a { rz(k) a; } @ 15 @ a gate cannot read the variable 'k'",
        "for int i in [0:3] { h q[0]; x q[i]; } @ 30 @ index 3 is out of range"
      })
  void aTypeOrScopeErrorHasItsPosition(String code, int column, String cause) {
    Diagnostic error =
        assertThrows(SourceException.class, () -> READER.read(HEAD + code)).diagnostic();
    assertTrue(error.message().contains(cause), error.message());
    assertEquals("2:" + column, error.line() + ":" + error.column());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k = (k + 1) * 2 - (k - (3 - k)) / -(k ** 2) + (-k) ** 2 ** k;",
        "bool b = !(k < 1 || c[0]) && (k & 1) == 1;",
        "array[float[32], 2, 2] m = {{0.5, 1.0}, {2.0, 1.0e-40}};",
        "complex[float[64]] w = 1.5 + 2im;",
        "output uint[8] u;",
        "extern g(bit[2], readonly array[int, #dim = 1]) -> float[64];",
        "duration d = 2 * durationof({x q[0]; delay[3dt] q;}) + 1.5us;",
        "ctrl @ pow(k) @ inv @ rz(0.5 * k) q[k], q[0];",
        "rx(0.5)[10ns] q[0];",
        "c[0:k] = measure q[k:2:2];",
        "@note one\n@note two\nh q;",
        "@bind now\nfloat w;",
        "for float w in {0.5, pi / k} {\n  rx(w) q[0];\n}",
        "let joined0 = c[1:1] ++ c[0:0];\nk = int(joined0);",
        "#pragma braket noise bit_flip(0.1) q[1]"
      })
  void codeIsWrittenAsItWasReadAndSurvivesTheIrText(String code) {
    Circuit circuit = READER.read(HEAD + code + "\n");
    String ir = CircuitPrinter.print(circuit, Format.IR);

    assertTrue(
        CircuitPrinter.print(circuit).endsWith("\n" + code + "\n"), CircuitPrinter.print(circuit));
    assertEquals(CircuitPrinter.print(circuit), CircuitPrinter.print(READER.read(ir)));
    assertEquals(ir, CircuitPrinter.print(READER.read(ir), Format.IR));
  }

  @Test
  void aFaultInTheIrTextIsReportedAtItsLine() {
    String ir = CircuitPrinter.print(READER.read(HEAD + "h q[0]; k = 1;"), Format.IR);
    Diagnostic error =
        assertThrows(SourceException.class, () -> READER.read(ir.replace("k = 1", "j = 1")))
            .diagnostic();
    assertTrue(error.sourceLine().contains("j = 1"), error.sourceLine());
    assertTrue(error.message().contains("'j' is not declared"), error.message());
  }

  @Test
  void aChainOfOperatorsIsLimitedFromBothSides() {
    CircuitReader reader = READER.withLimits(Limits.defaults().withNesting(20));
    assertEquals(2, reader.read(HEAD + "k = k" + " * k".repeat(99) + ";").body().size());
    assertThrows(
        SourceException.class, () -> reader.read(HEAD + "k = k" + " * k".repeat(100) + ";"));
    String longest = "k = k" + " * k".repeat(999) + ";\n";
    assertTrue(CircuitPrinter.print(READER.read(HEAD + longest)).endsWith(longest));
  }

  @Test
  void sumsAndParitiesMayBeLongerThanThat() {
    String sum = "qubit q; rz(0.5" + " + 0.75 - 0.25".repeat(5000) + ") q;";
    assertEquals(
        2500.5,
        READER
            .read("OPENQASM 3; include \"stdgates.inc\";" + sum)
            .body()
            .angles(0)
            .get(0)
            .radians());
    String parity = "OPENQASM 3; qubit q; bit c; c = measure q; c = c" + " ^ c".repeat(5000) + ";";
    String printed = CircuitPrinter.print(READER.read(parity));
    assertEquals(5000, printed.chars().filter(each -> each == '^').count());
  }

  @Test
  void quantinuumsCaretIsExclusiveOrOutsideAngles() {
    String head = "OPENQASM 2.0; include \"hqslib1.inc\"; qreg q[1]; creg a[2]; creg b[2];";
    Block body = READER.read(head + "a = a + b ^ a; rz(2^3) q[0];").body();
    assertEquals(
        Operator.BIT_XOR,
        ((Expression.Binary) body.instruction(0).expressions().get(1)).operator());
    assertEquals(8, body.angles(1).get(0).radians());
  }
}
