package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.names.AncillaComment;
import dev.qpare.grammar.qasm.ReadOptions;
import dev.qpare.grammar.qasm.Source;
import dev.qpare.grammar.qir.syntax.BaseProfile;
import dev.qpare.grammar.qir.syntax.Comments;
import dev.qpare.grammar.qir.syntax.HostCall;
import dev.qpare.grammar.qir.syntax.LlvmModule;
import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.grammar.qir.syntax.ModuleParser;
import dev.qpare.grammar.qir.syntax.Procedure;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.grammar.reading.Remark;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Format;
import dev.qpare.ir.Position;
import dev.qpare.ir.Register;
import dev.qpare.ir.internal.QirNote;
import dev.qpare.ir.internal.ScratchBits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reads QIR's base and adaptive profiles. */
public final class QirReader {
  private static final int BASE_SECTIONS = 4;

  private QirReader() {}

  /** Reads a module; a fault is a {@link Refusal}. */
  public static Circuit read(Source source, ReadOptions options) {
    try {
      return read(source, ModuleParser.parse(source.text(), options.limits()), options);
    } catch (CircuitException fault) {
      throw new Refusal(remark(source, fault.position(), String.valueOf(fault.getMessage())));
    } catch (StackOverflowError deep) {
      throw new Refusal(remark(source, new Position(1, 1), "nested too deeply to be read"));
    }
  }

  private static Remark remark(Source source, Position at, String message) {
    String line = source.text().lines().skip(at.line() - 1L).findFirst().orElse("");
    return new Remark(source.name(), at.line(), at.column(), message, line);
  }

  private static Circuit read(Source source, LlvmModule module, ReadOptions options) {
    long written =
        module.procedures.values().stream()
            .flatMap(procedure -> procedure.blocks().stream())
            .mapToLong(block -> block.steps().size())
            .sum();
    Paths paths = new Paths(options.limits(), written);
    Procedure entry = module.entryPoint();
    paths.position = entry.position();
    try {
      Intrinsics intrinsics = new Intrinsics(module, paths, options.tolerance());
      Tracer tracer = new Tracer(module, paths, intrinsics);
      Code code = trace(entry, tracer, paths);
      for (Procedure other : module.procedures.values()) {
        if (other.isDefined()
            && !tracer.hasCalled(other)
            && !other.head().matches("(?s)define\\s+(internal|private)\\s.*")) {
          String message = "'@" + other.name() + "' is left out, as the entry point never calls it";
          options.warnings().accept(remark(source, other.position(), message));
        }
      }
      return circuit(source.text(), module, code, intrinsics, paths.flagged());
    } catch (CircuitException | NotConstant fault) {
      throw fault instanceof CircuitException placed && placed.position().line() > 0
          ? placed
          : new CircuitException(String.valueOf(fault.getMessage()), paths.position);
    }
  }

  private static Code trace(Procedure entry, Tracer tracer, Paths paths) {
    if (!entry.parameters().isEmpty() || entry.variadic()) {
      throw new CircuitException("an entry point with parameters is not supported");
    } else if (!entry.result().is(LlvmType.Kind.VOID)
        && !entry.result().is(LlvmType.Kind.INTEGER)) {
      throw new CircuitException("an entry point must return an integer or nothing");
    }
    Code code = new Code(null);
    Tracer.Return end = tracer.call(entry, List.of(), paths.start(code, Map.of()), null);
    if (end != null && !entry.result().is(LlvmType.Kind.VOID)) {
      List<Expression> values = new ArrayList<>();
      String status = Intrinsics.text(end.value(), entry.result(), values);
      if (!status.equals("0")) {
        // Any other path never ends, so this one's variables are those of the whole program.
        Code.Call exit = new Code.Call(HostCall.RETURN, List.of(status), false, true);
        paths.add(new Path(code, Map.of()), exit).values = values;
      }
    }
    Temporaries.remove(code);
    return code;
  }

  private static Circuit circuit(
      String text, LlvmModule module, Code code, Intrinsics intrinsics, boolean flagged) {
    int width = intrinsics.qubits.count;
    List<Register> bits = Comments.bits(text, intrinsics.results.count);
    Assembly assembly = new Assembly(code, width, bits);
    List<Declaration> notes = new ArrayList<>();
    notes.add(QirNote.MODULE.declaration(module.outline()));
    String output = assembly.output();
    for (Register register : bits) {
      if (ScratchBits.isOne(register) && output.contains(register.name())) {
        throw new CircuitException(
            "the '; bits' comment calls a result scratch that is recorded", new Position(1, 1));
      }
    }
    notes.add(QirNote.OUTPUT.declaration(output));
    Block body = assembly.block();
    Map<QirNote, Boolean> facts = new EnumMap<>(QirNote.class);
    facts.put(QirNote.INITIALIZES, intrinsics.initializes);
    facts.put(QirNote.MEASURES_LAST, BaseProfile.measuresLast(body));
    facts.put(QirNote.SECTIONS, module.entryPoint().blocks().size() == BASE_SECTIONS);
    facts.put(QirNote.BLOCK_BY_BLOCK, flagged);
    facts.values().removeIf(holds -> !holds);
    facts.keySet().forEach(note -> notes.add(note.declaration("")));
    Circuit circuit =
        Circuit.of(
                Format.QASM3, width == 0 ? List.of() : List.of(Register.of("q", width)), bits, body)
            .withDeclarations(notes)
            .withLayout(Comments.layout(text, width));
    return AncillaComment.read(text, ";", circuit);
  }
}
