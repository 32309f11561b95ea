package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import org.jspecify.annotations.Nullable;

/** Reads a source statement by statement, by the fast route wherever it applies. */
public final class QasmReader {
  private QasmReader() {}

  /** Returns the circuit; {@code assumed} is the version of a source without a header. */
  public static Circuit read(Source source, @Nullable Format assumed, ReadOptions options) {
    Program program = new Program(source, isVersion3(source, assumed), options);
    readInto(program);
    Program again = program.secondReading();
    if (again != null) {
      program = again;
      readInto(program);
    }
    Circuit circuit = program.circuit();
    program.warnings.forEach(options.warnings());
    return circuit;
  }

  static void readInto(Program program) {
    Source source = program.source;
    PlainStatements plain = new PlainStatements(program);
    int at = plain.readFrom(0);
    StatementParser parser = null;
    while (at < source.text().length()) {
      parser = parser == null ? new StatementParser(program) : parser;
      try {
        StatementContext statement = parser.parse(at);
        program.statements().read(statement, program.statements().global);
        program.statements().global.out.drainInto(program.body);
        at = plain.readFrom(statement.getStop().getStopIndex() + 1);
      } catch (GateDefinitions.NotConstant e) {
        throw program.error(at, "a gate's body cannot be evaluated for these arguments");
      } catch (StackOverflowError e) {
        // Chains of operators and of unbraced statements nest without any bracket to count.
        throw program.error(at, "this statement is nested too deeply");
      }
    }
  }

  private static boolean isVersion3(Source source, @Nullable Format assumed) {
    String text = source.text();
    int start = source.skipSpace(0);
    if (text.startsWith("OPENQASM", start)) {
      return text.startsWith("3", source.skipSpace(start + "OPENQASM".length()));
    }
    if (assumed != null) {
      return assumed == Format.QASM3;
    }
    String code = text.replaceAll("//.*", "");
    return !code.contains("qelib1.inc")
        && !code.contains("hqslib1")
        && (code.contains("stdgates.inc") || !code.contains("qreg"));
  }
}
