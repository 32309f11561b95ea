package dev.qpare.grammar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Format;
import dev.qpare.ir.IrVerifier;
import dev.qpare.ir.Statement;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CircuitReaderTest {
  private static final String V2 = "OPENQASM 2.0;\nqreg q[3];\n";
  private static final String V3 = "OPENQASM 3;\nqubit[3] q;\n";
  private static final CircuitReader READER = new CircuitReader();

  private static Block body(String text) {
    return READER.read(text).body();
  }

  private static void assertRefused(CircuitReader reader, String text, String cause) {
    String message =
        assertThrows(SourceException.class, () -> reader.read(text)).diagnostic().headline();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void fastRouteAgreesWithTheGrammar() {
    for (int seed = 0; seed < 20; seed++) {
      String text =
          CircuitPrinter.print(Circuit.of(RandomCircuits.rotations(seed, 4, seed == 0 ? 4000 : 40)))
              + "u3(1e-05, -2.5e-3, pi) q[0]; u2(0,pi/2) q[1]; rz(1.e-10) q[2]; rz(3e-100) q[2];"
              + "h q[0]"
              + " ".repeat(1000 * seed)
              + "; gate sx a { t a; } sx q[3];"
              + "rz(-3*pi/8) q[0]; rx(pi*-0.25) q[1]; ccx q[0],q[1],q[2]; creg c[2]; measure q[2] -> c[1];";
      // The fast route takes no tabs.
      assertEquals(
          CircuitPrinter.print(READER.read(text)),
          CircuitPrinter.print(READER.read(text.replace(' ', '\t'))).replace('\t', ' '));
    }
  }

  @Test
  void encodingsAndLineEndsMakeNoDifference() {
    String text = V2 + "// café\nh q[0];";
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_16),
            text.getBytes(UTF_16LE),
            text.getBytes(ISO_8859_1),
            ("\ufeff" + text).getBytes(UTF_8),
            text.replace('\n', '\r').getBytes(UTF_8),
            text.replace("\n", "\r\n").getBytes(UTF_8))) {
      Simulator.assertEquivalent(Blocks.parse(3, "h 0"), READER.read(bytes, "a.qasm").body());
    }
  }

  @Test
  void definitionsAliasesAndModifiersKeepTheirMeaning() {
    Simulator.assertEquivalent(
        Blocks.parse(3, "rz(pi/4) 0; rz(pi/4) 1; rz(pi/4) 2"),
        body(V2 + "gate h(end) a { rz(end/2^2) a; } h(pi) q;"));
    Simulator.assertEquivalent(
        Blocks.parse(3, "cp(-pi/2) 2 0; t 1"),
        body(V3 + "ctrl @ inv @ s q[-1], q[0]; ctrl @ gphase(π/4) q[1];"));
    assertEquals(2, body(V3 + "let r = q[{0, 2}]; x r[1];").wire(0, 0));
  }

  @Test
  void integerDivisionTruncatesAndWarns() {
    List<Diagnostic> warnings = new ArrayList<>();
    assertEquals(
        List.of(Angle.PI),
        READER.withWarnings(warnings::add).read(V3 + "rz(3/2*pi) q[0];").body().angles(0));
    assertEquals(1, warnings.size());
    assertEquals(List.of(Angle.ofPi(3, 2)), body(V2 + "rz(3/2*pi) q[0];").angles(0));
  }

  @Test
  void onlyLoopsThatLeaveNothingButGatesAreUnrolled() {
    ControlFlow loop =
        (ControlFlow) body(V3 + "for int i in [0:1] cx q[i], q[i+1];").instruction(0);
    Simulator.assertEquivalent(Blocks.parse(3, "cx 0 1; cx 1 2"), requireNonNull(loop.unrolled()));
    ControlFlow guarded =
        (ControlFlow) body(V3 + "for int i in [0:2] if (i < 2) x q[i+1];").instruction(0);
    Simulator.assertEquivalent(Blocks.parse(3, "x 1; x 2"), requireNonNull(guarded.unrolled()));
    assertNull(
        ((ControlFlow) body(V3 + "bit b; for int i in [0:2] if (b) x q[i];").instruction(0))
            .unrolled());
    ControlFlow cut =
        (ControlFlow) body(V3 + "for int i in [0:2] { x q[i]; if (i == 1) break; }").instruction(0);
    Simulator.assertEquivalent(Blocks.parse(3, "x 0; x 1"), requireNonNull(cut.unrolled()));
    assertNull(
        ((ControlFlow) body(V3 + "for int i in [0:1] { x q[i]; end; }").instruction(0)).unrolled());
  }

  @Test
  void laterStatementsInformEarlierOnes() {
    String text = V3 + "input float a; rz(a) q[0];";
    assertEquals(List.of(Angle.ofSymbol("a")), body(text).angles(0));
    assertInstanceOf(Statement.Apply.class, body(text + "a = 1;").instruction(0));
    assertEquals(4, body(V3 + "end; qubit r; x r;").arity(0));
  }

  @Test
  void errorsNameThePlaceAndTheCause() {
    assertRefused(
        READER, V2 + "cxx q[0],q[1];", ":3:1: error: unknown gate 'cxx'; did you mean 'cx'?");
    assertRefused(READER, V2 + "cx q[1],q[1];", ":3:9: error: the qubit q[1] is repeated");
    assertRefused(READER, V2 + "h q[0]\nh q[1];", ":3:7:");
    assertRefused(READER, V2 + "h q[3];", "out of range");
  }

  @Test
  void eachLimitRefuses() {
    StringBuilder doubling = new StringBuilder(V2 + "gate g0(t) a { x a; }");
    for (int i = 1; i <= 40; i++) {
      doubling.append("gate g" + i + "(t) a { g" + (i - 1) + "(t+1) a; g" + (i - 1) + "(2*t) a; }");
    }
    assertRefused(READER, doubling + "g40(1) q[0];", "limit of 100000000 gates");
    assertRefused(READER, V2 + "rz" + "(".repeat(100_000), "limit of 200 levels");
    assertRefused(READER, V2 + "qreg r[2000000000];", "limit of 1000000 qubits");
    assertRefused(READER, V2 + "rz(" + "1".repeat(10_001) + ") q;", "digits");
  }

  @Test
  void includesStayInTheirFolders(@TempDir Path root) throws IOException {
    Path folder = Files.createDirectory(root.resolve("allowed"));
    Files.writeString(root.resolve("outside.inc"), "");
    Files.writeString(folder.resolve("cycle.inc"), "include \"cycle.inc\";");
    Files.writeString(folder.resolve("g.inc"), "gate g a { x a; }");
    CircuitReader reader = READER.withIncludes(IncludeResolver.below(List.of(folder)));
    String good = V2 + "include \"g.inc\"; g q[0];";
    Simulator.assertEquivalent(Blocks.parse(3, "x 0"), reader.read(good).body());
    assertRefused(READER, good, "no folder");
    assertRefused(reader.withLimits(Limits.defaults().withIncludeDepth(0)), good, "limit");
    assertRefused(reader, V2 + "include \"cycle.inc\";", "in a cycle");
    assertRefused(reader, V2 + "include \"../outside.inc\";", "outside the allowed");
  }

  @Test
  void mangledSourcesGiveACircuitOrADiagnostic() {
    String[] words =
        (V3
                + "bit [ 3 ] c ; input float a ; const int n = 2 ; gate g ( t ) x , y { ctrl @ rz ( t / 2 ) x , y ; } def f ( qubit r ) -> bit { return measure r ; } let r = q [ 0 : 1 ] ; for int i in [ 0 : 1 ] { g ( a ) q [ i ] , q [ n ] ; } c = measure q ; if ( c == 1 ) pow ( 2 ) @ x r ; else barrier ;")
            .split(" ", -1);
    Random random = new Random(1);
    for (int round = 0; round < 1500; round++) {
      String[] mangled = words.clone();
      mangled[random.nextInt(words.length)] =
          random.nextBoolean() ? "" : words[random.nextInt(words.length)];
      try {
        IrVerifier.verify(READER.read(String.join(" ", mangled)));
      } catch (SourceException e) {
        assertTrue(e.diagnostic().line() > 0);
      }
    }
  }

  @Test
  void damagedTextOfAnyFormatIsReadWholeOrRefusedWithAPosition() {
    String marks = " \n%()=:\"-0129e./*[];,qx";
    int refused = 0;
    for (int seed = 0; seed < 2000; seed++) {
      Random random = new Random(seed);
      Format format = Format.values()[seed % Format.values().length];
      Block block =
          format == Format.QC
              ? RandomCircuits.reversible(seed, 3, 4)
              : RandomCircuits.anyGates(seed, 3, 4);
      StringBuilder text = new StringBuilder(CircuitPrinter.print(Circuit.of(block), format));
      for (int edit = 0; edit <= seed % 3; edit++) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(marks.charAt(random.nextInt(marks.length()))));
      }
      try {
        IrVerifier.verify(READER.read(text.toString()));
      } catch (SourceException e) {
        assertTrue(e.diagnostic().line() > 0, text.toString());
        refused++;
      }
    }
    assertTrue(refused > 1000 && refused < 2000, "both outcomes must occur: " + refused);
  }
}
