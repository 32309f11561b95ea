package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.qpare.cli.commands.RootCommand;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassRegistry;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Holds the code to what each release offered, as testdata/release records it. */
class ReleaseTest {
  private static final Path RELEASES = Path.of("../testdata/release");
  private static final String FIRST = "a4a4736/";
  private static final String SECOND = "c83ff26/";

  @TempDir Path folder;

  private static String path(String name) {
    return RELEASES.resolve(name).toString();
  }

  private static String text(String name) throws IOException {
    return Files.readString(RELEASES.resolve(name));
  }

  private static String output(String... arguments) {
    Invocation run = Invocation.of("", arguments);
    assertEquals(0, run.code(), run.err());
    return run.out();
  }

  private static Block body(String text) {
    return new CircuitReader().read(text).body();
  }

  /** Returns japicmp's account of what breaks, with one class left out of today's. */
  private List<String> breaks(String release, String leftOut) throws IOException {
    Path today = folder.resolve("today.jar");
    try (ZipFile old = new ZipFile(path(release + "api.jar"));
        ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(today))) {
      for (ZipEntry entry : Collections.list(old.entries())) {
        try (InputStream in = getClass().getResourceAsStream("/" + entry.getName())) {
          if (in != null && !entry.getName().equals(leftOut)) {
            jar.putNextEntry(new ZipEntry(entry.getName()));
            in.transferTo(jar);
          }
        }
      }
    }
    Options options = Options.newDefault();
    options.setOutputOnlyModifications(true);

    List<JApiClass> types =
        new JarArchiveComparator(new JarArchiveComparatorOptions())
            .compare(
                new JApiCmpArchive(RELEASES.resolve(release + "api.jar").toFile(), "release"),
                new JApiCmpArchive(today.toFile(), "today"));
    // This drops what has not changed, and what is not public or protected.
    new OutputFilter(options).filter(types);
    List<String> breaks = new ArrayList<>();
    for (JApiClass type : types) {
      if (!type.isBinaryCompatible() || !type.isSourceCompatible()) {
        breaks.add(
            type.getFullyQualifiedName()
                + type.getCompatibilityChanges()
                + new StdoutOutputGenerator(options, new ArrayList<>(List.of(type))).generate());
      }
    }
    return breaks;
  }

  @ParameterizedTest
  @ValueSource(strings = {FIRST, SECOND})
  void theJavaApiIsCompatible(String release) throws IOException {
    assertEquals(List.of(), breaks(release, ""));
    assertFalse(breaks(release, "dev/qpare/ir/Counts.class").isEmpty());
    StringBuilder modules = new StringBuilder();
    for (String module : List.of("ir", "grammar", "passes")) {
      modules.append(Files.readString(Path.of("..", module, "src/main/java/module-info.java")));
    }
    for (String name : List.of("ir", "grammar", "pass", "rewrite", "synthesis", "verify")) {
      assertTrue(modules.indexOf("exports dev.qpare." + name + ";") >= 0, name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {FIRST, SECOND})
  void everyFlagRemains(String release) throws IOException {
    CommandLine root = RootCommand.commandLine(Streams.ofProcess(), new Interruption());
    for (String line : text(release + "flags.txt").lines().toList()) {
      List<String> words = List.of(line.split(" "));
      CommandLine command = root.getSubcommands().get(words.get(0));
      for (String flag : words.subList(1, words.size())) {
        CommandLine.Model.OptionSpec option =
            command.getCommandSpec().optionsMap().get(flag.replace("=", ""));
        assertNotNull(option, words.get(0) + " " + flag);
        assertEquals(flag.endsWith("="), option.arity().min() > 0, flag);
      }
    }
    for (String value : List.of("qasm2", "qasm3", "qc", "ir", "cx", "depth", "t")) {
      String flag = value.matches("cx|depth|t") ? "--objective" : "--emit";
      String circuit = "OPENQASM 2.0; qreg q[1]; h q;";
      assertEquals(0, Invocation.of(circuit, "optimize", "-", "-O0", flag, value).code(), value);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {FIRST, SECOND})
  void itsPipelinesParseAndPrintToTheSame(String release) throws IOException {
    PassRegistry registry = PassRegistry.load();
    for (String line : text(release + "pipelines.txt").lines().toList()) {
      String printed = registry.parse(line).toString();
      assertEquals(printed, registry.parse(printed).toString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    FIRST + "parities.ir," + FIRST + "parities.qasm",
    FIRST + "program.ir," + FIRST + "program.qasm",
    SECOND + "program.ir," + SECOND + "program.qasm",
    SECOND + "routed.ir," + SECOND + "dynamic.qasm"
  })
  void irTextOfVersionOneIsMigratedWhole(String stored, String source) {
    String migrated = output("optimize", path(stored), "-O0", "--emit", "ir");

    assertTrue(migrated.startsWith("qpare-ir 2\n"), migrated);
    assertFalse(migrated.contains("verbatim") || migrated.contains(" text "), migrated);
    assertEquals(migrated, Invocation.of(migrated, "optimize", "-", "-O0", "--emit", "ir").out());
    assertTrue(output("verify", path(source), path(stored)).startsWith("equal, proved"));
    output("optimize", path(stored), "-O1", "--verify");
  }

  @Test
  void aMigratedProgramMeansWhatItsSourceDoes() throws IOException {
    String printed = output("optimize", path(SECOND + "program.ir"), "-O0");
    assertTrue(Interpreter.agree(text(SECOND + "program.qasm"), printed, Interpreter.Scope.STATES));
    assertTrue(printed.contains("@unlikely\nif (c[0])") && printed.contains("#pragma acme note"));
  }

  @Test
  void textThatIsNoOpenQasmStaysAsItWasStored() {
    String stored =
        """
        qpare-ir 1
        format QASM3
        qubits "q" 1
        bits
        zero
        block 1 ( 0 0.0 )
          %1 = verbatim "wiggle the q;" : %0
        end
        """;
    assertEquals(
        stored.replace("ir 1", "ir 2"),
        Invocation.of(stored, "optimize", "-", "-O1", "--emit", "ir").out());
  }

  @ParameterizedTest
  @CsvSource({"program.qasm,program-O1.qasm,program.cert", "dynamic.qasm,routed.qasm,routed.cert"})
  void itsCertificatesHoldStepByStep(String source, String result, String certificate)
      throws IOException {
    List<Circuit> steps = new ArrayList<>();
    steps.add(new CircuitReader().read(text(SECOND + source)));
    try (ZipFile zip = new ZipFile(path(SECOND + certificate))) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.getName().equals("index")) {
          steps.add(new CircuitReader().read(zip.getInputStream(entry).readAllBytes(), "step"));
        }
      }
    }
    assertTrue(steps.size() > 2);
    for (int i = 1; i < steps.size(); i++) {
      Verdict verdict = new EquivalenceChecker().check(steps.get(i - 1), steps.get(i));
      assertTrue(verdict instanceof Verdict.Equal, i + ": " + verdict.describe());
    }
    String verdict =
        output(
            "verify",
            path(SECOND + source),
            path(SECOND + result),
            "--certificate",
            path(SECOND + certificate));
    assertTrue(verdict.startsWith("equal"), verdict);
  }

  @Test
  void aRoutedRunReadsItsCalibrationAndOnlyGainsKeys() throws IOException {
    Path report = folder.resolve("report.json");
    output(
        "optimize",
        path(SECOND + "dynamic.qasm"),
        "-O1",
        "--coupling",
        "line:4",
        "--route",
        "--calibration",
        path(SECOND + "calibration.json"),
        "--verify",
        "--report",
        report.toString());
    assertHolds(text(SECOND + "report.json"), Files.readString(report));
  }

  @Test
  void itsPolynomialsAreWrittenAndRead() throws IOException {
    assertEquals(
        text(FIRST + "parities.poly"), output("polynomial", path(FIRST + "parities.qasm")));
    Simulator.assertEquivalentUpToPhase(
        body(text(FIRST + "parities.qasm")), body(output("synth", path(FIRST + "parities.poly"))));
  }

  @Test
  void itsCouplingFilesMeanTheSame() {
    String source = path(FIRST + "parities.qasm");
    String line = output("optimize", source, "-O0", "--coupling", path(FIRST + "line.txt"));
    String directed =
        output("optimize", source, "-O0", "--coupling", path(FIRST + "directed.json"));
    assertTrue(line.contains("cx q[0],q[1];") && line.contains("cx q[1],q[2];"), line);
    assertTrue(directed.contains("cx q[1],q[0];") && !directed.contains("cx q[0],q[1];"), directed);
  }

  @Test
  void reportsOnlyGainKeys() throws IOException {
    Path report = folder.resolve("report.json");
    output(
        "optimize",
        path(FIRST + "parities.qasm"),
        "-O1",
        "--verify",
        "--report",
        report.toString());
    assertHolds(text(FIRST + "report.json"), Files.readString(report));
    assertHolds(
        text(FIRST + "stats.json"), output("stats", path(FIRST + "parities.qasm"), "--json"));
  }

  private static void assertHolds(String old, String now) throws IOException {
    Set<String> lost = entries(old);
    lost.removeAll(entries(now));
    assertEquals(Set.of(), lost);
  }

  /** Lists each value's path and kind, and the whole numbers that describe the input. */
  private static Set<String> entries(String json) throws IOException {
    Set<String> entries = new TreeSet<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        String path = parser.getParsingContext().pathAsPointer().toString();
        boolean fixed =
            parser.isExpectedNumberIntToken() && !path.matches(".*/(after|passes|layout)/.*");
        entries.add(
            path.replaceAll("/\\d+", "/*")
                + " "
                + (fixed ? parser.getText() : parser.currentToken()));
      }
    }
    return entries;
  }
}
