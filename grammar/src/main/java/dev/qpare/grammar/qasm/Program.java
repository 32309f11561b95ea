package dev.qpare.grammar.qasm;

import dev.qpare.grammar.Diagnostic;
import dev.qpare.grammar.SourceException;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Format;
import dev.qpare.ir.Register;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The circuit read so far, and the names that it has declared. */
final class Program {
  static final Set<String> LIBRARIES = Set.of("qelib1.inc", "stdgates.inc", "hqslib1.inc");

  /** A register of qubits from wire {@code first} on, or of bits if that is negative. */
  record Span(Register register, int first) {}

  final boolean version3;
  final ReadOptions options;
  final Map<String, Span> registers = new HashMap<>();
  final Set<String> gateNames = new HashSet<>();
  final List<Declaration> declarations = new ArrayList<>();
  final List<Register> qubits = new ArrayList<>();
  final BlockBuilder body = new BlockBuilder(0);
  Source source;
  private final List<Register> bits = new ArrayList<>();
  private long operations;

  Program(Source source, boolean version3, ReadOptions options) {
    this.source = source;
    this.version3 = version3;
    this.options = options;
  }

  SourceException error(int at, String message) {
    return new SourceException(source.diagnostic(Diagnostic.Severity.ERROR, at, message));
  }

  void declare(int at, Register register, boolean quantum) {
    if (registers.containsKey(register.name())) {
      throw error(at, "'" + register.name() + "' is already declared");
    }
    checkWidth(at, (long) register.size() + (quantum ? body.wireCount() : 0));
    registers.put(register.name(), new Span(register, quantum ? body.wireCount() : -1));
    (quantum ? qubits : bits).add(register);
    if (quantum) {
      body.addWires(register.size());
    }
  }

  void checkWidth(int at, long width) {
    if (width > options.limits().qubits()) {
      throw error(at, "more than the limit of " + options.limits().qubits() + " qubits or bits");
    }
  }

  /** Counts operations against the limit, before they are made. */
  void count(int at, long more) {
    if (more > options.limits().gates() - operations) {
      throw error(at, "this expands past the limit of " + options.limits().gates() + " gates");
    }
    operations += more;
  }

  BlockBuilder bodyAt(int at) {
    return body.at(source.line(at), source.column(at));
  }

  Circuit circuit() {
    return Circuit.of(version3 ? Format.QASM3 : Format.QASM2, qubits, bits, body.build())
        .withDeclarations(declarations);
  }
}
