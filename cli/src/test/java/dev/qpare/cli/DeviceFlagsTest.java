package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceFlagsTest {
  private static final String HEAD = "OPENQASM 2.0;\nqreg q[3]; creg c[3];\n";
  private static final String ROUTED = "swap q[0],q[1]; cx q[1],q[2]; t q[2]; swap q[0],q[1];";

  @TempDir Path folder;

  private static Invocation optimize(String text, String... flags) {
    return Invocation.of(
        text,
        Stream.concat(Stream.of("optimize", "-", "-q"), Stream.of(flags)).toArray(String[]::new));
  }

  private static List<String> lines(Invocation run, String start) {
    assertEquals(0, run.code(), run.err());
    return run.out().lines().map(String::strip).filter(line -> line.startsWith(start)).toList();
  }

  @Test
  void keptCouplingJoinsNoNewPairAndMeasurementsStay() {
    String text = HEAD + ROUTED + "measure q[0] -> c[2];";
    assertEquals(
        List.of("cx q[0],q[2];"),
        lines(optimize(text), "cx").stream()
            .map(line -> line.replace("q[2],q[0]", "q[0],q[2]"))
            .toList());
    Invocation kept = optimize(text, "--coupling", "keep", "--verify");
    assertEquals(4, lines(kept, "cx").size());
    assertTrue(lines(kept, "cx").stream().allMatch(line -> line.contains("q[1]")));
    assertEquals(List.of("measure q[0] -> c[2];"), lines(kept, "measure"));
  }

  @Test
  void aDirectedFileAndABasisDecideEveryGate() throws IOException {
    Path map =
        Files.writeString(
            folder.resolve("map.json"), "[[1, 0],\r\n [1, 2]]", StandardCharsets.UTF_16);
    Invocation run =
        optimize(HEAD + ROUTED, "--coupling", map.toString(), "--basis", "ecr,rz,sx,x", "--verify");
    assertEquals(4, lines(run, "ecr q[1],").size());
    String body = run.out().substring(run.out().indexOf("creg"));
    assertTrue(
        body.lines().allMatch(line -> line.matches("(creg |ecr q\\[1|rz\\(|sx |x ).*")), body);
  }

  @Test
  void aGateOffTheMapAndAnAngleOutsideTheBasisAreRefusedAtTheirPositions() throws IOException {
    Path map = Files.writeString(folder.resolve("line.txt"), "\ufeff0 1\r1 2\r");
    String offMap = optimize(HEAD + "h q; cx q[0],q[2];", "--coupling", map.toString()).err();
    assertTrue(offMap.startsWith("<stdin>:3:6: error: the coupling map does not join"), offMap);
    String inexact = optimize(HEAD + "rz(0.1) q[0];", "--basis", "cx,h,s,t").err();
    assertTrue(inexact.startsWith("<stdin>:3:1: error: Clifford+T cannot express"), inexact);
  }

  @Test
  void aSubroutineKeepsToItsOwnPairs() throws IOException {
    Path map = Files.writeString(folder.resolve("map.txt"), "0 1\n1 2\n0 2\n2 3\n");
    String text =
        "OPENQASM 3; qubit[4] r; def f(qubit[3] q) {" + ROUTED + "} input int k; f(r[k:k+2]);";
    List<String> cnots = lines(optimize(text, "--coupling", map.toString()), "cx");
    assertEquals(4, cnots.size());
    assertTrue(cnots.stream().allMatch(line -> line.contains("q[1]")));
  }
}
