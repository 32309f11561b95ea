package dev.qpare.cli;

import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.CalibrationFile;
import dev.qpare.cli.files.CouplingFile;
import dev.qpare.cli.files.PolynomialFile;
import dev.qpare.cli.files.TextFile;
import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.Limits;
import dev.qpare.grammar.SourceException;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.ir.IrVerifier;
import dev.qpare.testkit.RandomPrograms;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Jazzer targets, which tools/fuzz runs: any bytes give a result or a diagnostic. */
public final class Fuzzers {
  private static final CircuitReader READER =
      new CircuitReader().withLimits(Limits.defaults().withQubits(1000).withGates(100_000));

  private static @Nullable Path scratch;

  private Fuzzers() {}

  /**
   * Jazzer instruments a class when it is first used, which takes seconds in all. Without this, the
   * first input that gets far is charged with that time, and reported as slow.
   */
  private static void warmUp() {
    for (int seed = 0; seed < 10; seed++) {
      String program = RandomPrograms.program(seed, RandomPrograms.Features.ALL);
      readCircuit(program.getBytes(StandardCharsets.UTF_8), "a.qasm");
    }
    Circuit circuit =
        READER.read("OPENQASM 2.0; qreg q[2]; rz(pi/4 + 0.3) q[0]; rzz(1) q[0], q[1];");
    readCircuit(CircuitPrinter.print(circuit, Format.IR).getBytes(StandardCharsets.UTF_8), "a.ir");
  }

  /** OpenQASM 2 and 3. */
  public static final class Qasm {
    public static void fuzzerInitialize() {
      warmUp();
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
      readCircuit(bytes, "fuzz.qasm");
    }
  }

  /** QIR. What is read must be written as a module that can be read again. */
  public static final class Qir {
    public static void fuzzerInitialize() {
      warmUp();
      fuzzerTestOneInput("define void @f() {\nret void\n}".getBytes(StandardCharsets.UTF_8));
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
      String written = readCircuit(bytes, "fuzz.ll");
      if (written != null && !written.startsWith("qpare-ir")) {
        new CircuitReader().read(written);
      }
    }
  }

  /** The .qc format. */
  public static final class Qc {
    public static void fuzzerInitialize() {
      warmUp();
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
      readCircuit(bytes, "fuzz.qc");
    }
  }

  /** The IR's text. */
  public static final class Ir {
    public static void fuzzerInitialize() {
      warmUp();
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
      if (new String(bytes, StandardCharsets.ISO_8859_1).startsWith("qpare-ir")) {
        readCircuit(bytes, "fuzz.ir");
      }
    }
  }

  /** Polynomials and diagonals, with their matrices. */
  public static final class Polynomial {
    public static void fuzzerInitialize() {
      warmUp();
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
      readFile(bytes, file -> read(file, false));
      readFile(bytes, file -> read(file, true));
    }

    private static void read(String file, boolean diagonal) {
      PolynomialFile source = new PolynomialFile(file, TextFile.read(file), diagonal);
      source.matrices.values().forEach(rows -> source.read(rows, new BitSet()));
      source.polynomial();
    }
  }

  /** Coupling maps. */
  public static final class Coupling {
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
      readFile(bytes, CouplingFile::read);
    }
  }

  /** Calibration files. */
  public static final class Calibration {
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
      readFile(bytes, CalibrationFile::read);
    }
  }

  /** Returns the text as it is written again, if it is. */
  private static @Nullable String readCircuit(byte[] bytes, String name) {
    Circuit circuit;
    try {
      circuit = READER.read(bytes, name);
    } catch (SourceException e) {
      if (e.diagnostic().line() < 1) {
        throw new AssertionError("an error without a position", e);
      }
      return null;
    }
    IrVerifier.verify(circuit);
    try {
      return CircuitPrinter.print(circuit);
    } catch (CircuitException refused) {
      // IR text may hold what its format cannot say, and the printer's refusal is a diagnostic.
      return null;
    }
  }

  private static void readFile(byte[] bytes, Consumer<String> reader) throws IOException {
    if (scratch == null) {
      scratch = Files.createTempFile("qpare-fuzz", ".txt");
      scratch.toFile().deleteOnExit();
    }
    String file = Files.write(scratch, bytes).toString();
    try {
      reader.accept(file);
    } catch (Failure e) {
      if (!String.valueOf(e.getMessage()).startsWith(file)) {
        throw new AssertionError("an error that does not name its file", e);
      }
    }
  }
}
