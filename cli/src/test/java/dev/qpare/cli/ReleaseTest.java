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
import dev.qpare.pass.PassRegistry;
import dev.qpare.testkit.Simulator;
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
import picocli.CommandLine;

/** Holds the code to what the last release offered, as testdata/release records it. */
class ReleaseTest {
  private static final Path RELEASE = Path.of("../testdata/release");

  @TempDir Path folder;

  private static String path(String name) {
    return RELEASE.resolve(name).toString();
  }

  private static String text(String name) throws IOException {
    return Files.readString(RELEASE.resolve(name));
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
  private List<String> breaks(String leftOut) throws IOException {
    Path today = folder.resolve("today.jar");
    try (ZipFile old = new ZipFile(path("api.jar"));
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
                new JApiCmpArchive(RELEASE.resolve("api.jar").toFile(), "release"),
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

  @Test
  void theJavaApiIsCompatible() throws IOException {
    assertEquals(List.of(), breaks(""));
    assertFalse(breaks("dev/qpare/ir/Counts.class").isEmpty());
    StringBuilder modules = new StringBuilder();
    for (String module : List.of("ir", "grammar", "passes")) {
      modules.append(Files.readString(Path.of("..", module, "src/main/java/module-info.java")));
    }
    for (String name : List.of("ir", "grammar", "pass", "synthesis", "verify")) {
      assertTrue(modules.indexOf("exports dev.qpare." + name + ";") >= 0, name);
    }
  }

  @Test
  void everyFlagRemains() throws IOException {
    CommandLine root = RootCommand.commandLine(Streams.ofProcess(), new Interruption());
    for (String line : text("flags.txt").lines().toList()) {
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

  @Test
  void itsPipelinesParseAndPrintToTheSame() throws IOException {
    PassRegistry registry = PassRegistry.load();
    for (String line : text("pipelines.txt").lines().toList()) {
      String printed = registry.parse(line).toString();
      assertEquals(printed, registry.parse(printed).toString());
    }
  }

  @Test
  void itsIrTextIsReadWhole() throws IOException {
    for (String name : List.of("program.ir", "parities.ir")) {
      assertEquals(text(name), output("optimize", path(name), "-O0", "--emit", "ir"));
      output("optimize", path(name), "-O1", "--verify");
    }
    Simulator.assertEquivalent(body(text("parities.qasm")), body(text("parities.ir")));
  }

  @Test
  void itsPolynomialsAreWrittenAndRead() throws IOException {
    assertEquals(text("parities.poly"), output("polynomial", path("parities.qasm")));
    Simulator.assertEquivalentUpToPhase(
        body(text("parities.qasm")), body(output("synth", path("parities.poly"))));
  }

  @Test
  void itsCouplingFilesMeanTheSame() {
    String source = path("parities.qasm");
    String line = output("optimize", source, "-O0", "--coupling", path("line.txt"));
    String directed = output("optimize", source, "-O0", "--coupling", path("directed.json"));
    assertTrue(line.contains("cx q[0],q[1];") && line.contains("cx q[1],q[2];"), line);
    assertTrue(directed.contains("cx q[1],q[0];") && !directed.contains("cx q[0],q[1];"), directed);
  }

  @Test
  void reportsOnlyGainKeys() throws IOException {
    Path report = folder.resolve("report.json");
    output("optimize", path("parities.qasm"), "-O1", "--verify", "--report", report.toString());
    assertHolds(text("report.json"), Files.readString(report));
    assertHolds(text("stats.json"), output("stats", path("parities.qasm"), "--json"));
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
        boolean fixed = parser.isExpectedNumberIntToken() && !path.matches(".*/(after|passes)/.*");
        entries.add(
            path.replaceAll("/\\d+", "/*")
                + " "
                + (fixed ? parser.getText() : parser.currentToken()));
      }
    }
    return entries;
  }
}
