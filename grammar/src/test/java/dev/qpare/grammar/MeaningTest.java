package dev.qpare.grammar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Register;
import dev.qpare.ir.internal.Snapping;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Simulator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Sources that a careless reader or printer would turn into something else. */
class MeaningTest {
  private static final String V3 = "OPENQASM 3.0; include \"stdgates.inc\"; qubit[2] q;\n";
  private static final CircuitReader READER = new CircuitReader();

  private static Block body(String statements) {
    return READER.read(V3 + statements).body();
  }

  @Test
  void aSmallAngleIsScaledBeforeItIsSnapped() {
    for (String flip :
        List.of(
            "gate g(d) a { rx(pi*1e12*d) a; } g(1e-12) q[0];",
            "gate g(d) a { rx(pi*1e12*d) a; } gate f(d) a { g(d/2) a; } f(2e-12) q[0];",
            "pow(10000000000000) @ rx(pi*0.0000000000001) q[0];",
            "pow(20000000000001/2.0) @ rx(pi*0.0000000000001) q[0];",
            "gate g a { rx(pi*0.0000000000001) a; } pow(10000000000000) @ g q[0];")) {
      Block read = body(flip);
      Simulator.assertEquivalent(Blocks.parse(2, "rx(pi) 0"), Expansion.toPrimitives(read));
    }
  }

  @Test
  void anAngleInALoopIsNotSnapped() {
    Block loop = body("bit b; while (b) { rx(1e-13) q[0]; }");
    assertEquals(1e-13, loop.instruction(0).regions().get(0).angles(0).get(0).radians());
    assertTrue(Snapping.perAngle(loop, 1e-12) < 1e-14);
    assertEquals(1e-12, Snapping.perAngle(body("rx(0.3) q[0];"), 1e-12));
  }

  @Test
  void allSnappingTogetherIsBounded() {
    for (String statement : List.of("rz(9e-13) q[0];", "rz((9e-13)) q[0];", "rz(9e-13) q;")) {
      Block read = body(statement.repeat(1000));
      double lost = 9e-13 * read.size();
      for (int op = 0; op < read.size(); op++) {
        lost -= read.angles(op).get(0).radians();
      }
      assertEquals(Angle.ZERO, read.angles(0).get(0));
      assertTrue(lost <= 1e-10, statement + lost);
    }
    Block eighths = body("rz(0.7853981633974483) q[0];".repeat(1000));
    assertEquals(Angle.ofEighths(1), eighths.angles(999).get(0));
  }

  @Test
  void aModifierThatShowsThePhaseOfULeavesTheGateAsWritten() {
    for (String statement :
        List.of(
            "ctrl @ U(0.5,0,0) q[0],q[1];",
            "negctrl @ inv @ u3(0,pi,0.5) q[0],q[1];",
            "pow(1.0/2) @ U(pi,0,pi) q[0];",
            "gate g a { inv @ U(1,0,0) a; } gate f a { for int i in [0:1] g a; } ctrl @ f q[0],q[1];")) {
      List<Diagnostic> warnings = new ArrayList<>();
      Circuit circuit = READER.withWarnings(warnings::add).read(V3 + statement);
      assertNull(((GateCall) circuit.body().instruction(0)).body(), statement);
      assertEquals(1, warnings.size(), statement);
      assertTrue(CircuitPrinter.print(circuit).endsWith(statement.replaceAll(".*} ", "") + "\n"));
    }
    Simulator.assertEquivalent(
        Blocks.parse(2, "cx 0 1"),
        body("gate g a { U(-pi/2,0,0) a; U(pi/2,0,pi) a; } ctrl @ g q[0],q[1];"));
  }

  @Test
  void whatIsWrittenWithoutTheIncludeDoesNotDependOnThePhaseOfU() {
    for (Gate gate : Gate.values()) {
      Block block = gate.alone(Collections.nCopies(gate.angleCount(), Angle.ofRadians(0.3)));
      if (gate == Gate.U3) {
        block =
            new BlockBuilder(2)
                .append(
                    new GateCall("u3", List.of(new Modifier.Control(1, false)), block),
                    block.angles(0),
                    0,
                    1)
                .build();
      }
      String text =
          CircuitPrinter.print(
              Circuit.of(
                  Format.QASM3, List.of(Register.of("p", block.wireCount())), List.of(), block));
      // The specification's U, in terms of ours.
      String bySpecification =
          text.replace("U(", "spec(")
              .replace("3.0;", "3.0; gate spec(a,b,c) r { u(a,b,c) r; gphase(a/2); }");
      Simulator.assertEquivalent(block, READER.read(text).body());
      Simulator.assertEquivalent(block, READER.read(bySpecification).body());
    }
  }

  @Test
  void ourOwnDefinitionsAreReadAsTheirGates() {
    for (Gate gate : Gate.values()) {
      Block block = gate.alone(Collections.nCopies(gate.angleCount(), Angle.ofRadians(0.3)));
      for (Format format : List.of(Format.QASM2, Format.QASM3)) {
        assertEquals(
            gate, READER.read(CircuitPrinter.print(Circuit.of(block), format)).body().gate(0));
      }
    }
  }

  @Test
  void aRecognisedDefinitionKeepsItsPhaseAndANamesakeItsMeaning() {
    Block own = body("gate rzz(t) a,b { cx a,b; p(t) b; cx a,b; } rzz(0.4) q[0],q[1];");
    assertEquals(Gate.RZZ, own.gate(0));
    Simulator.assertEquivalent(Blocks.parse(2, "cx 0 1; p(0.4) 1; cx 0 1"), own);
    for (String other :
        List.of(
            "rz(0.4) b",
            "rz(-t) b",
            "rz(t) a",
            "rz(t+1e-11) b",
            "rz(t+t*t*1e-20) b",
            "rz(t) b; barrier b")) {
      assertNull(
          body("gate rzz(t) a,b { cx a,b; " + other + "; cx a,b; } rzz(0.4) q[0],q[1];").gate(0),
          other);
    }
  }

  @Test
  void aBoxKeepsTheQubitsThatItTimes() {
    Circuit boxed = READER.read(V3 + "bit b; box[1us] { x q[0]; if (b) x q[1]; }");
    Circuit emptied =
        boxed.withBody(
            boxed.body().mapRegions(box -> box.mapRegions(arm -> new BlockBuilder(1).build())));
    String text = CircuitPrinter.print(emptied);
    assertTrue(text.contains("delay[0ns] q[1];") && !text.contains("delay[0ns] q[0]"), text);
    assertEquals(text, CircuitPrinter.print(READER.read(text)));
  }
}
