package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.FileFormat;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Position;
import dev.qpare.pass.CostFunction;
import dev.qpare.pass.Decomposition;
import dev.qpare.pass.Extension;
import dev.qpare.pass.NativeGate;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.pass.Role;
import dev.qpare.pass.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Routing as a pass, and a plug-in's extensions, on the command line. */
public class ExtensionFlagsTest {
  private static final String HEAD = "OPENQASM 2.0; include \"qelib1.inc\"; ";
  private static final String TRIANGLE =
      HEAD + "qreg q[3]; cx q[0],q[1]; h q[1]; cx q[1],q[2]; h q[2]; cx q[0],q[2];";
  private static final String OPAQUE = HEAD + "opaque f a; opaque known a; qreg q[1]; ";

  /** Public for the service loader. */
  public static final class Provider implements PassProvider {
    @Override
    public List<PassFactory> factories() {
      Pass empties =
          (circuit, context) -> circuit.withBody(new BlockBuilder(circuit.qubitCount()).build());
      return List.of(
          PassFactory.of("empties", "Drops every gate.", empties),
          PassFactory.of(
              "after", "Does nothing.", Role.AFTER_ROUTING, (circuit, context) -> circuit));
    }

    @Override
    public List<Extension> extensions() {
      String recipe = HEAD + "gate mine a,b { cx a,b; h a; } qreg q[2]; mine q[0],q[1]; h q[0];";
      return List.of(
          new CostFunction("longest", "The more gates the better.", Objective.CX) {
            @Override
            public double of(Circuit circuit, Settings settings) {
              return -circuit.body().size();
            }
          },
          new Decomposition("known", "A Hadamard.") {
            @Override
            public Block of(List<Angle> angles) {
              return Gate.H.alone(angles);
            }
          },
          NativeGate.of("mine", "A CNOT and more.", Gate.CX, new CircuitReader().read(recipe)));
    }
  }

  /** OpenQASM, backwards. */
  public static final class Mirrored implements FileFormat {
    static String mirror(String text) {
      return new StringBuilder(text).reverse().toString();
    }

    @Override
    public String name() {
      return "mirrored";
    }

    @Override
    public List<String> extensions() {
      return List.of("msaq");
    }

    @Override
    public Circuit read(byte[] content, String fileName, CircuitReader reader) {
      if (content.length == 0) {
        throw new CircuitException("it is empty", new Position(1, 1));
      }
      return reader.read(mirror(new String(content, StandardCharsets.UTF_8)));
    }

    @Override
    public void write(Circuit circuit, OutputStream out) throws IOException {
      out.write(mirror(CircuitPrinter.print(circuit)).getBytes(StandardCharsets.UTF_8));
    }
  }

  @TempDir Path folder;
  private Path jar;

  @BeforeEach
  void packThePlugin() throws IOException {
    jar = folder.resolve("plugin.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + PassProvider.class.getName()));
      out.write(Provider.class.getName().getBytes(StandardCharsets.UTF_8));
      out.putNextEntry(new JarEntry("META-INF/services/" + FileFormat.class.getName()));
      out.write(Mirrored.class.getName().getBytes(StandardCharsets.UTF_8));
    }
  }

  private Invocation run(String input, String line) {
    return Invocation.of(input, (line + " --plugin " + jar).split(" ", -1));
  }

  private Invocation succeeds(String input, String line) {
    Invocation run = run(input, line);
    assertEquals(0, run.code(), run.err());
    return run;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lower,route,cancel",
        "place,route,after",
        "O1,after --route",
        "place",
        "route,basis,after --basis cz,u3"
      })
  void routingIsAPassThatEachCheckFollows(String passes) {
    Invocation run =
        succeeds(
            TRIANGLE,
            "optimize - --coupling heavy-hex:3 --verify --verify-each --passes " + passes);
    assertTrue(run.out().startsWith("// i ") && run.out().contains("qreg q[19];"), run.out());
    assertTrue(run.err().contains("under the layout") && !run.err().contains("warning"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "optimize - --passes route|places or routes needs a map",
        "optimize - --passes place --coupling keep|places or routes needs a map",
        "optimize - --passes after|follows routing needs a map",
        "optimize - --passes route,place --coupling line:3|has placed the circuit already",
        "optimize - --objective luck|there are cx, depth, t, error, longest",
        "optimize - --emit pdf|feynman, mirrored",
        "optimize - --basis yours,u3|unknown gate",
        "passes nothing|unknown pass"
      })
  void whatMakesNoSenseIsAFaultOfUsage(String line, String words) {
    Invocation run = run(TRIANGLE, line);
    assertEquals(2, run.code(), run.err());
    assertTrue(run.err().contains(words), run.err());
  }

  @ParameterizedTest
  @CsvSource({"f q[0];, 3, undecided", "h q[0];, 70, different"})
  void aResultThatIsNotProvedIsNotWritten(String gates, int code, String verdict)
      throws IOException {
    Path output = Files.writeString(folder.resolve("out.qasm"), "old");
    Path certificate = folder.resolve("steps");
    Invocation run =
        run(
            OPAQUE + gates,
            "optimize - --passes empties --verify -o " + output + " --certificate " + certificate);
    assertEquals(code, run.code(), run.err());
    assertTrue(run.err().contains(verdict) && run.err().contains("Nothing was written"), run.err());
    assertEquals("old", Files.readString(output));
    assertFalse(Files.exists(certificate));
  }

  @Test
  void aCostFunctionIsAnObjectiveAndIsReported() throws IOException {
    String twice = HEAD + "qreg q[1]; h q; h q;";
    assertFalse(succeeds(twice, "optimize - --objective CX").err().contains("cx: "));
    Path report = folder.resolve("report.json");
    Invocation run = succeeds(twice, "optimize - --objective longest --report " + report);
    assertTrue(
        run.out().contains("h q[0];\nh q[0];") && run.err().contains("longest: -2"), run.err());
    assertTrue(Files.readString(report).contains("\"cost\": {\"before\": -2.0, \"after\": -2.0}"));
  }

  @Test
  void aNativeGateIsPartOfTheBasis() {
    String out = succeeds(TRIANGLE, "optimize - --basis mine,u3 --verify").out();
    assertTrue(
        out.contains("\nmine q[") && out.contains("gate mine") && !out.contains("\ncx "), out);
    succeeds(TRIANGLE, "optimize - --basis mine,u3 --emit qasm2");
    succeeds(TRIANGLE, "optimize - --basis mine,u3 --emit ir");
    Invocation converted = run(TRIANGLE, "optimize - --basis mine,u3 --emit qasm3");
    assertTrue(converted.code() == 1 && converted.err().contains("native gates"), converted.err());
  }

  @Test
  void everyCommandKnowsADecomposedGate() throws IOException {
    assertFalse(succeeds(OPAQUE + "known q; h q;", "optimize - --verify").out().contains("q[0]"));
    Path plain = Files.writeString(folder.resolve("plain.qasm"), OPAQUE + "h q;");
    succeeds(OPAQUE + "known q;", "verify - " + plain);
  }

  @Test
  void aFormatIsReadByItsEndingAndWrittenBack() throws IOException {
    Path inputs = Files.createDirectory(folder.resolve("in"));
    Path file =
        Files.writeString(inputs.resolve("a.msaq"), Mirrored.mirror(TRIANGLE + "x q[0]; x q[0];"));
    String written = Mirrored.mirror(succeeds("", "optimize -O1 " + file).out());
    assertEquals(succeeds(TRIANGLE, "optimize -O1 -").out(), written);
    assertEquals(
        written, Mirrored.mirror(succeeds(TRIANGLE, "optimize -O1 - --emit mirrored").out()));
    succeeds("", "optimize -O1 " + inputs + " --emit QASM2 -o " + folder);
    assertEquals(written, Files.readString(folder.resolve("a.qasm")));
    assertTrue(succeeds("", "stats " + inputs).out().contains("a.msaq"));
    Files.writeString(file, "");
    assertEquals(file + ":1:1: error: it is empty", run("", "stats " + file).err().strip());
  }

  @Test
  void passesListsEverythingAndExplainsOne() {
    String list = succeeds("", "passes").out();
    for (String name :
        List.of(
            "empties",
            "{ways=swaps+frames+chain}",
            "route-O2",
            "longest",
            "trivial",
            "known",
            "mine",
            "mirrored")) {
      assertTrue(list.contains("  " + name + " "), name);
    }
    String route = succeeds("", "passes route").out();
    assertTrue(
        route.contains("start=placed  (one of placed, free)\n      whether an input"), route);
    assertTrue(route.endsWith("Part of route-O0, route-O1, route-O2, route-O3.\n"), route);
    assertEquals("empties\n  Drops every gate.\n", succeeds("", "passes empties").out());
    String level = succeeds("", "passes O1").out();
    assertTrue(
        level.startsWith("O1 = fold-constants,if-better(")
            && level.contains("\n  fold ")
            && !level.contains("brief"),
        level);
  }
}
