package dev.qpare.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.CertificateFile;
import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Subroutine;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.Interpreter.Scope;
import dev.qpare.verify.Certificate;
import dev.qpare.verify.CertificateRecorder;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A certificate may help a right result, and never a wrong one. */
class CertificateTest {
  private static final int DAMAGED = Integer.getInteger("damagedCertificates", 250);
  private static final String PROGRAM =
      """
      OPENQASM 3.0;
      include "stdgates.inc";
      qubit[3] q;
      bit c;
      ccx q[0], q[1], q[2]; rz(0.3) q[1]; h q[0]; h q[0]; cx q[0], q[1]; t q[1]; cx q[0], q[1];
      c = measure q[0];
      if (c) { t q[2]; t q[2]; }
      """;

  @TempDir Path folder;

  private String file(String name) {
    return folder.resolve(name).toString();
  }

  private Invocation optimize(String text, String... flags) throws IOException {
    Files.writeString(folder.resolve("a.qasm"), text);
    List<String> line = new ArrayList<>(List.of("optimize", file("a.qasm"), "-o", file("b.qasm")));
    line.addAll(List.of("--certificate", file("steps")));
    line.addAll(List.of(flags));
    return Invocation.of("", line.toArray(String[]::new));
  }

  private Invocation verify(String... flags) {
    List<String> line = new ArrayList<>(List.of("verify", file("a.qasm"), file("b.qasm")));
    line.addAll(List.of(flags));
    return Invocation.of("", line.toArray(String[]::new));
  }

  @Test
  void aSavedCertificateDecidesWhatTheTwoFilesAloneDoNot() throws IOException {
    // Toffoli rules and numerical resynthesis, on more qubits than can be simulated.
    Block adder = Generators.adder(12);
    BlockBuilder gates = new BlockBuilder(adder.wireCount());
    for (int wire = 1; wire < adder.wireCount(); wire++) {
      for (int round = 1; round <= 4; round++) {
        gates.append(Gate.CX, wire - 1, wire);
        gates.append(Gate.RX, List.of(Angle.ofRadians(0.1 * round)), wire - 1);
        gates.append(Gate.RY, List.of(Angle.ofRadians(0.3 * round)), wire);
      }
    }
    int[] wires = new int[adder.wireCount()];
    Arrays.setAll(wires, wire -> wire);
    String text = CircuitPrinter.print(Circuit.of(gates.inline(adder, wires).build()));
    assertEquals(0, optimize(text, "--passes", "toffoli,fold,two-qubit-resynth").code());
    byte[] first = Files.readAllBytes(folder.resolve("steps"));

    assertEquals(3, verify().code());
    Invocation followed = verify("--certificate", file("steps"), "--threads", "1");
    assertEquals(0, followed.code(), followed.out());
    assertTrue(followed.out().matches("equal, by .*: to within \\S+ in total\n"), followed.out());
    assertEquals(followed, verify("--certificate", file("steps"), "--threads", "3"));

    optimize(text, "--passes", "toffoli,fold,two-qubit-resynth", "--verify");
    assertArrayEquals(first, Files.readAllBytes(folder.resolve("steps")));
  }

  @Test
  void aRoutedResultIsCheckedUnderTheLayoutInItsComments() throws IOException {
    assertEquals(0, optimize(PROGRAM, "-O1", "--route", "--coupling", "line:4", "--verify").code());
    assertEquals(0, verify("--certificate", file("steps")).code());

    Path routed = folder.resolve("b.qasm");
    Files.writeString(
        routed, Files.readString(routed).replaceFirst("// o (\\d) (\\d)", "// o $2 $1"));
    assertEquals(1, verify("--certificate", file("steps")).code());
  }

  @Test
  void aDamagedFileIsNamedAndExplained() throws IOException {
    optimize(PROGRAM, "-O1");
    byte[] whole = Files.readAllBytes(folder.resolve("steps"));
    Map<String, String> entries = unpack(whole);
    assertRefused(Arrays.copyOf(whole, whole.length / 2), "not a certificate, or it is damaged");
    assertRefused(pack(with(entries, "index", "qpare certificate 2\n")), "has version 2");
    assertRefused(pack(with(entries, "index", "hello")), "its index is wrong");
    assertRefused(pack(with(entries, "1.ir", "nonsense")), "damaged: 1.ir:1:");
  }

  private void assertRefused(byte[] certificate, String message) throws IOException {
    Files.write(folder.resolve("steps"), certificate);
    Invocation run = verify("--certificate", file("steps"));
    assertEquals(1, run.code(), run.err());
    assertEquals("", run.out());
    assertTrue(run.err().startsWith(file("steps")) && run.err().contains(message), run.err());
  }

  @Test
  void aCertificateOverwritesNoCircuit() {
    String input = file("a.qasm");
    assertEquals(2, Invocation.of("", "optimize", input, "--certificate", input).code());
    assertEquals(2, Invocation.of(PROGRAM, "optimize", "-", "--certificate", "-").code());
  }

  @Test
  void noDamagedOrForeignCertificateMakesAWrongResultEqual() throws IOException {
    List<byte[]> sources = new ArrayList<>();
    String other = PROGRAM.replace("rz(0.3)", "rz(0.4)");
    for (String text : List.of(PROGRAM, PROGRAM.replace("[3]", "[4]"), other)) {
      optimize(text, "-O1");
      sources.add(Files.readAllBytes(folder.resolve("steps")));
    }
    Circuit input = new CircuitReader().read(PROGRAM);
    Circuit wrong = new CircuitReader().read(Files.readString(folder.resolve("b.qasm")));
    Map<String, Integer> answers = new TreeMap<>();
    Random random = new Random(1);
    for (int trial = 0; trial < DAMAGED; trial++) {
      Files.write(folder.resolve("steps"), damage(sources, random));
      try (CertificateFile file = CertificateFile.open(folder.resolve("steps"))) {
        Verdict verdict = new EquivalenceChecker().check(input, wrong, file.certificate());
        answers.merge(verdict.getClass().getSimpleName(), 1, Integer::sum);
      } catch (Failure refusal) {
        assertTrue(refusal.getMessage().contains("certificate"), refusal.getMessage());
        answers.merge("Refused", 1, Integer::sum);
      }
    }
    assertEquals(List.of("Different", "Refused"), List.copyOf(answers.keySet()));
    assertTrue(Collections.min(answers.values()) > DAMAGED / 5, answers.toString());
  }

  /** Damages the bytes, or with right checksums the circuits inside. */
  private static byte[] damage(List<byte[]> sources, Random random) throws IOException {
    byte[] bytes = sources.get(random.nextInt(sources.size())).clone();
    Map<String, String> entries = unpack(bytes);
    String name = (1 + random.nextInt(entries.size() - 1)) + ".ir";
    String text = entries.get(name);
    List<String> lines = new ArrayList<>(text.lines().toList());
    int line = random.nextInt(lines.size());
    switch (random.nextInt(7)) {
      case 0 -> {
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        return bytes;
      }
      case 1 -> {
        return Arrays.copyOf(bytes, random.nextInt(bytes.length));
      }
      case 2 -> lines.remove(line);
      case 3 -> Collections.swap(lines, line, random.nextInt(lines.size()));
      case 4 -> lines.set(line, lines.get(line).replaceFirst("\\d", "" + random.nextInt(10)));
      case 5 -> lines.set(line, lines.get(line).replaceFirst("\\b(t|tdg|h|s)\\b", "x"));
      default -> lines = List.of(unpack(sources.get(random.nextInt(sources.size()))).get("1.ir"));
    }
    return pack(with(entries, name, String.join("\n", lines) + "\n"));
  }

  private static Map<String, String> with(Map<String, String> entries, String name, String text) {
    Map<String, String> changed = new LinkedHashMap<>(entries);
    changed.put(name, text);
    return changed;
  }

  private static Map<String, String> unpack(byte[] archive) throws IOException {
    Map<String, String> entries = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
      }
    }
    return entries;
  }

  private static byte[] pack(Map<String, String> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        ZipEntry header = new ZipEntry(entry.getKey());
        header.setTime(0);
        zip.putNextEntry(header);
        zip.write(entry.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aWrongPassAtAnyStageOfTheDefaultLevelIsCaught() {
    PassFactory wrong =
        PassFactory.of(
            "wrong", "", (circuit, context) -> circuit.withBody(withoutACnot(circuit.body())));
    PassRegistry registry = PassRegistry.load().with(() -> List.of(wrong));
    Circuit input = new CircuitReader().read(PROGRAM);
    String level = spelledOut("O2", registry.namedPipelines());
    int faults = 0;
    for (int end : endsOfPasses(level)) {
      String text = level.substring(0, end) + ",wrong" + level.substring(end);
      CertificateRecorder recorder = new CertificateRecorder();
      PassContext context = PassContext.of(Settings.defaults().withThreads(1)).listen(recorder);
      Circuit result = Optimizer.of(registry.parse(text)).optimize(input, context);
      Verdict verdict =
          new EquivalenceChecker().check(input, result, recorder.certificate(input, result));
      boolean right = Interpreter.agree(input, result, Scope.STATES);
      assertEquals(right, verdict instanceof Verdict.Equal, text + ": " + verdict.describe());
      faults += right ? 0 : 1;
    }
    assertTrue(faults >= 15, "faults: " + faults);
  }

  private static String spelledOut(String text, Map<String, String> named) {
    return Pattern.compile("(?<![\\w=-])[\\w-]++(?!=)")
        .matcher(text)
        .replaceAll(
            word ->
                named.containsKey(word.group())
                    ? spelledOut(named.get(word.group()), named)
                    : word.group());
  }

  private static List<Integer> endsOfPasses(String text) {
    List<Integer> ends = new ArrayList<>();
    Deque<Character> open = new ArrayDeque<>(List.of('('));
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if ((next == ',' || next == ')') && open.element() == '(') {
        ends.add(at);
      }
      if (next == '(' || next == '{') {
        open.push(next);
      } else if (next == ')' || next == '}') {
        open.pop();
      }
    }
    return ends;
  }

  private static Block withoutACnot(Block block) {
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    boolean dropped = false;
    for (int op = 0; op < block.size(); op++) {
      if (!dropped && block.gate(op) == Gate.CX) {
        dropped = true;
      } else {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  @Test
  void aChangedSubroutineDoesNotHideBehindTheGatesThatWereReadForItsCall() {
    Circuit input =
        new CircuitReader()
            .read(
                "OPENQASM 3.0; include \"stdgates.inc\"; def f(qubit[2] a) { cx a[0], a[1]; }"
                    + " qubit[2] q; f(q);");
    assertInstanceOf(Subroutine.class, input.body().instruction(0));
    Circuit wrong = input.withBody(input.body().mapRegions(CertificateTest::withoutACnot));
    assertInstanceOf(Verdict.Different.class, new EquivalenceChecker().check(input, wrong));
  }

  @Test
  void aHintCannotHideTheQubitsOfAKeptStatement() {
    String head = "OPENQASM 3.0; include \"stdgates.inc\"; input int i; qubit[2] q; ";
    Circuit a = new CircuitReader().read(head + "h q[0]; x q[i];");
    Circuit b = new CircuitReader().read(head + "x q[i]; h q[0];");
    Instruction kept = a.body().instruction(1);
    Block early = new BlockBuilder(2).append(Gate.H, 0).append(kept, List.of(), 1).build();
    Block late = new BlockBuilder(2).append(kept, List.of(), 1).append(Gate.H, 0).build();
    Certificate forged = Certificate.of(List.of(a.withBody(early), a.withBody(late)));
    assertInstanceOf(Verdict.Different.class, new EquivalenceChecker().check(a, b, forged));
  }

  @Test
  void aLoopInAHintDoesWhatItDidInTheInputOnlyWhileItsNamesMeanTheSame() {
    String head = "OPENQASM 3.0; include \"stdgates.inc\"; qubit[2] q; const int n = ";
    String loop = "; for int i in [0:n] { x q[i]; }";
    Circuit input = new CircuitReader().read(head + 0 + loop);
    Circuit written = new CircuitReader().read(head + 0 + "; x q[0];");
    Circuit other = new CircuitReader().read(head + 1 + loop);
    Certificate certificate = Certificate.of(List.of(written, other));
    assertInstanceOf(
        Verdict.Different.class, new EquivalenceChecker().check(input, other, certificate));
  }

  @Test
  void whatAWideAngleToleranceMovesIsNoFault() {
    String text = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[1]; rz(0.3) q; rz(-0.3000001) q;";
    Invocation run = Invocation.of(text, "optimize", "-", "--verify", "--angle-tolerance", "1e-6");
    assertEquals(0, run.code(), run.err());
    assertFalse(run.out().contains("rz"), run.out());
  }

  @Test
  void errorsThatEachStepMayHaveAreAddedUp() {
    List<Circuit> steps = new ArrayList<>();
    for (int i = 0; i <= 10; i++) {
      steps.add(Circuit.of(new BlockBuilder(1).phase(Angle.ofRadians(i * 1e-3), 0).build()));
    }
    Certificate certificate = Certificate.of(steps.subList(1, 10));
    EquivalenceChecker checker = new EquivalenceChecker();
    Verdict tight = checker.withTolerance(4e-3).check(steps.get(0), steps.get(10), certificate);
    assertFalse(tight instanceof Verdict.Equal, tight.describe());
    Verdict loose = checker.withTolerance(6e-3).check(steps.get(0), steps.get(10), certificate);
    assertEquals(5e-3, assertInstanceOf(Verdict.Equal.class, loose).tolerance(), 1e-6);
  }

  @Test
  void progressRisesWithTheSteps() {
    Circuit circuit = Circuit.of(Blocks.parse(1, "t 0"));
    List<Double> shares = new ArrayList<>();
    Verdict verdict =
        new EquivalenceChecker()
            .withThreads(2)
            .withProgress(shares::add)
            .check(circuit, circuit, Certificate.of(Collections.nCopies(3, circuit)));
    assertEquals(List.of(0.0, 0.25, 0.5, 0.75), shares);
    assertEquals("equal, proved by rotation cancellation: exact", verdict.describe());
  }
}
