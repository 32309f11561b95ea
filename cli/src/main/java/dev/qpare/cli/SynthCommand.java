package dev.qpare.cli;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.SourceException;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.synthesis.ParitySynthesis;
import dev.qpare.synthesis.SynthesisMethod;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Builds a circuit from a phase polynomial. */
@Command(
    name = "synth",
    description = "Build a circuit of CNOTs and phases from a phase polynomial.")
final class SynthCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "Lines such as '0110 pi/4', qubit 0 leftmost; - for standard input.")
  String file = "-";

  @Option(names = "-o", paramLabel = "OUT", description = "The file to write.")
  @Nullable String output;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "best (default), gray-synth, greedy, fixed-target or exact.")
  String method = "best";

  @Option(
      names = "--outputs",
      paramLabel = "MAP",
      description = "'free', or each wire's last parity, as in 10,11 (default: restored).")
  @Nullable String outputs;

  private final Streams streams;
  private int width;

  SynthCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    SynthesisMethod chosen;
    try {
      chosen = SynthesisMethod.valueOf(method.toUpperCase(Locale.ROOT).replace('-', '_'));
    } catch (IllegalArgumentException unknown) {
      throw Failure.usage("--method: unknown method '" + method + "'");
    }
    Circuit circuit = Circuit.of(build(read(), chosen));
    streams.write(output, out -> CircuitPrinter.write(circuit, Format.QASM2, out));
    return ExitCode.DONE;
  }

  private Block build(ParitySynthesis polynomial, SynthesisMethod chosen) {
    if (outputs == null) {
      return polynomial.restoring(chosen);
    }
    if (outputs.equals("free")) {
      return polynomial.withFreeOutputs(chosen);
    }
    List<String> rows = List.of(outputs.split(",", -1));
    if (rows.size() != width) {
      throw Failure.usage("--outputs needs " + width + " parities");
    }
    return polynomial.endingWith(
        rows.stream().map(row -> parity(row, "--outputs")).toList(), chosen);
  }

  private ParitySynthesis read() {
    String name = InputOptions.displayName(file);
    List<String> lines;
    try {
      byte[] bytes =
          file.equals("-") ? streams.in().readAllBytes() : Files.readAllBytes(Path.of(file));
      lines = new String(bytes, StandardCharsets.UTF_8).replace("\ufeff", "").lines().toList();
    } catch (IOException e) {
      throw Failure.cannot("read", name, e);
    }
    ParitySynthesis polynomial = null;
    for (int i = 0; i < lines.size(); i++) {
      String[] words = lines.get(i).split("#", 2)[0].strip().split("\\s+", 2);
      if (!words[0].isEmpty()) {
        if (polynomial == null) {
          width = words[0].length();
          polynomial = new ParitySynthesis(width);
        }
        String line = name + ":" + (i + 1) + ":";
        int start = lines.get(i).indexOf(words[0]) + 1;
        polynomial.add(
            parity(words[0], line + start),
            angle(words.length > 1 ? words[1] : "", line + (start + width + 1)));
      }
    }
    if (polynomial == null) {
      throw Failure.in(name, "there is no term");
    }
    return polynomial;
  }

  private BitSet parity(String digits, String place) {
    if (digits.length() != width || !digits.matches("[01]+")) {
      throw Failure.in(place, "expected a parity of " + width + " digits, each 0 or 1");
    }
    BitSet parity = new BitSet();
    for (int qubit = 0; qubit < width; qubit++) {
      parity.set(qubit, digits.charAt(qubit) == '1');
    }
    return parity;
  }

  private static Angle angle(String text, String place) {
    if (text.isEmpty() || text.contains(";")) {
      throw Failure.in(place, "expected an angle, such as pi/4");
    }
    try {
      return new CircuitReader()
          .read("OPENQASM 2.0; qreg q[1]; rz(" + text + ") q[0];")
          .body()
          .angles(0)
          .get(0);
    } catch (SourceException bad) {
      throw Failure.in(place, "bad angle: " + bad.diagnostic().message());
    }
  }
}
