package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a plug-in whose passes misbehave. */
public class PluginTest {
  private static final String CIRCUIT =
      "OPENQASM 2.0; qreg q[2]; h q[0]; h q[0]; t q[0]; cx q[0],q[1];";

  /** Public for the service loader. */
  public static final class Passes implements PassProvider {
    @Override
    public List<PassFactory> factories() {
      return List.of(
          PassFactory.of(
              "throws",
              "Throws.",
              (circuit, context) -> {
                throw new IllegalStateException("out of order");
              }),
          PassFactory.of(
              "wrong",
              "Drops every gate.",
              (circuit, context) -> circuit.withBody(new BlockBuilder(2).build())),
          PassFactory.of(
              "idle",
              "Does nothing, and says so twice.",
              (circuit, context) -> {
                context.skipped("all, as it is <lazy>");
                context.skipped("all, as it is <lazy>");
                return circuit;
              }));
    }

    @Override
    public Map<String, String> namedPipelines() {
      return Map.of("tidy", "cancel,idle");
    }
  }

  @TempDir Path folder;
  private Path jar;

  @BeforeEach
  void packThePlugin() throws IOException {
    jar = folder.resolve("plugin.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + PassProvider.class.getName()));
      out.write(Passes.class.getName().getBytes(StandardCharsets.UTF_8));
    }
  }

  private Invocation optimize(String flags) {
    return Invocation.of(CIRCUIT, ("optimize - --plugin " + jar + " " + flags).split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--passes cancel,seq(throws)|throws threw java.lang.IllegalStateException: out of order",
        "--passes cancel,wrong --verify-each|the result of wrong is"
      })
  void aPassThatFailsLeavesItsInputAndACommandThatRepeatsIt(String flags, String cause)
      throws IOException {
    Invocation run = optimize(flags + " --seed 7 --zero q[1]");
    String[] command = commandIn(run, cause);
    assertTrue(List.of(command).contains("--seed=7"), run.err());
    Circuit saved = new CircuitReader().read(Path.of(command[1]));
    assertEquals("t 0; cx 0 1", saved.body().toString());
    assertEquals("{1}", saved.zeroQubits().toString());
    Files.delete(Path.of(commandIn(Invocation.of("", command), cause)[1]));
    Files.delete(Path.of(command[1]));
  }

  @Test
  void aPassThatFailsAheadOfRoutingIsRepeatedOffTheMap() throws IOException {
    String line = "optimize - --coupling line:3 --passes throws,route --plugin " + jar;
    Invocation run = Invocation.of("OPENQASM 2.0; qreg q[3]; cx q[0],q[2];", line.split(" ", -1));
    String[] command = commandIn(run, "throws threw");
    Files.delete(Path.of(commandIn(Invocation.of("", command), "throws threw")[1]));
    Files.delete(Path.of(command[1]));
  }

  private static String[] commandIn(Invocation run, String cause) {
    assertEquals(70, run.code(), run.err());
    assertEquals("", run.out());
    assertTrue(run.err().contains(cause), run.err());
    return run.err().substring(run.err().indexOf("optimize ")).strip().split(" ", -1);
  }

  @Test
  void whatANamedPipelineSkipsIsInTheSummaryAndBothReports() throws IOException {
    Path json = folder.resolve("r.json");
    Path html = folder.resolve("r.html");
    assertEquals(
        List.of("  idle skipped: all, as it is <lazy>"),
        optimize("--passes tidy --report " + json)
            .err()
            .lines()
            .filter(line -> line.contains("skipped"))
            .toList());
    assertTrue(
        Files.readString(json)
            .contains("\"skipped\": [{\"pass\": \"idle\", \"what\": \"all, as it is <lazy>\"}]"));
    assertEquals(0, optimize("--passes tidy --report " + html).code());
    assertTrue(Files.readString(html).contains("skipped: all, as it is &lt;lazy&gt;"));
  }
}
