package dev.qpare.grammar.lines;

import dev.qpare.grammar.qasm.Resolver;
import dev.qpare.grammar.reading.Bounds;
import dev.qpare.ir.Ancillas;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.IrVerifier;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.internal.Habit;
import dev.qpare.ir.internal.PauliTerm;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads what {@link IrWriter} writes, and version 1 too, and verifies it. */
public final class IrReader {
  private final Words words;
  private final Bounds limits;
  // The instructions whose text must be read. Version 1 does not say, so there all may be.
  private final Set<Instruction> typed = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean migrating;
  private int depth;

  private IrReader(Words words, Bounds limits) {
    this.words = words;
    this.limits = limits;
  }

  /** Reads a whole file. */
  public static Circuit read(String text, String file, Bounds limits) {
    Words words = new Words(text, file);
    try {
      return new IrReader(words, limits).circuit();
    } catch (IllegalArgumentException | ArithmeticException bad) {
      throw words.error("bad value: " + bad.getMessage());
    } catch (CircuitException broken) {
      int line = Math.max(1, broken.position().line());
      String source = text.lines().skip(line - 1).findFirst().orElse("");
      throw new Words.Place(file, line, 1, source).error(String.valueOf(broken.getMessage()));
    }
  }

  private Circuit circuit() {
    startLine("qpare-ir");
    String version = words.next();
    migrating = version.equals("1");
    if (!migrating && !version.equals("2")) {
      throw words.error("this release reads versions 1 and 2 of the IR text");
    }
    startLine("format");
    Format format = Format.valueOf(words.next());
    startLine("qubits");
    List<Register> qubits = registers();
    startLine("bits");
    List<Register> bits = registers();
    startLine("zero");
    BitSet zero = new BitSet();
    while (words.hasNext()) {
      zero.set(count());
    }
    List<Declaration> declarations = new ArrayList<>();
    nextLine();
    Layout layout = null;
    if (words.accept("layout")) {
      layout = Layout.of(wires(), wires());
      nextLine();
    }
    Ancillas added = Ancillas.NONE;
    if (words.accept("ancillas")) {
      added = new Ancillas(count(), count());
      nextLine();
    }
    for (; words.accept("declare"); nextLine()) {
      declarations.add(new Declaration(words.next(), words.next(), words.next()));
    }
    Circuit circuit =
        Circuit.of(format, qubits, bits, block())
            .withDeclarations(declarations)
            .withZeroQubits(zero)
            .withLayout(layout)
            .withAncillas(added);
    if (words.hasNext() || words.nextLine()) {
      throw words.error("nothing may follow the last end");
    }
    IrVerifier.verify(circuit);
    if (typed.isEmpty() && declarations.stream().allMatch(Habit::isHabit)) {
      return circuit;
    } else if (!migrating) {
      return Resolver.resolve(circuit, typed::contains, true, limits);
    }
    try {
      return Resolver.resolve(circuit, typed::contains, false, limits);
    } catch (CircuitException unreadable) {
      // Version 1 held any text, so what is no OpenQASM stays text.
      return circuit;
    }
  }

  private Instruction typed(Instruction instruction, boolean wanted) {
    if (wanted) {
      typed.add(instruction);
    }
    return instruction;
  }

  private void nextLine() {
    if (words.hasNext()) {
      throw words.error("unexpected '" + words.next() + "'");
    }
    if (!words.nextLine()) {
      throw words.error("the file ends too early");
    }
  }

  private void startLine(String keyword) {
    nextLine();
    expect(keyword);
  }

  private void expect(String word) {
    if (!words.next().equals(word)) {
      throw words.error("expected '" + word + "'");
    }
  }

  private int count() {
    int count = Integer.parseInt(words.next());
    if (count < 0 || count > limits.qubits()) {
      throw words.error("expected a number from 0 to " + limits.qubits());
    }
    return count;
  }

  private int[] wires() {
    IntStream.Builder wires = IntStream.builder();
    while (words.hasNext() && !words.accept(":")) {
      wires.add(count());
    }
    return wires.build().toArray();
  }

  private List<Register> registers() {
    List<Register> registers = new ArrayList<>();
    while (words.hasNext() && !words.accept(":")) {
      String name = words.next();
      registers.add(
          words.accept("scalar") ? new Register(name, 1, true) : Register.of(name, count()));
    }
    return registers;
  }

  private Rational rational() {
    if (words.accept("0")) {
      return Rational.ZERO;
    }
    String[] parts = words.next().split("/", 2);
    if (String.join("", parts).length() > limits.digits()) {
      throw words.error("more than " + limits.digits() + " digits");
    }
    return Rational.of(
        new BigInteger(parts[0]), parts.length == 1 ? BigInteger.ONE : new BigInteger(parts[1]));
  }

  private Angle angle() {
    Angle angle = Angle.ofPi(rational()).plus(Angle.ofRadians(Double.parseDouble(words.next())));
    while (!words.accept(")")) {
      angle = angle.plus(Angle.ofSymbol(words.next()).times(rational()));
    }
    return angle;
  }

  private Block block() {
    if (++depth > limits.nesting()) {
      throw words.error("blocks nest more than " + limits.nesting() + " deep");
    }
    expect("block");
    BlockBuilder out = new BlockBuilder(count());
    expect("(");
    out.addGlobalPhase(angle());
    int nextValue = out.wireCount();
    for (nextLine(); !words.accept("end"); nextLine()) {
      out.at(words.line(), 1);
      int results = 0;
      while (!words.accept("=")) {
        expect("%" + (nextValue + results++));
      }
      List<Angle> angles = new ArrayList<>();
      String letters = words.accept("pauli") ? words.next() : null;
      Supplier<Instruction> instruction = letters == null ? instruction() : pauli(letters, angles);
      while (words.accept("(")) {
        angles.add(angle());
      }
      int[] operands = new int[results];
      for (int i = 0; i < results; i++) {
        String value = words.next();
        operands[i] = Integer.parseInt(value.substring(value.startsWith("%") ? 1 : 0));
      }
      out.appendOnValues(instruction.get(), angles, operands);
      nextValue += results;
    }
    depth--;
    return out.build();
  }

  /** The angles are read before the result is asked for. */
  private Supplier<Instruction> pauli(String letters, List<Angle> angles) {
    expect(":");
    return () -> {
      if (angles.size() != 1) {
        throw words.error("a Pauli rotation takes one angle");
      }
      return PauliTerm.call(letters, angles.get(0));
    };
  }

  private Block nested() {
    nextLine();
    return block();
  }

  /** Reads up to the colon. The result reads the blocks that follow the line. */
  private Supplier<Instruction> instruction() {
    String keyword = words.next();
    switch (keyword) {
      case "call", "opaque" -> {
        String name = words.next();
        if (name.startsWith(PauliTerm.PREFIX)) {
          throw words.error("this name belongs to the instruction 'pauli'");
        }
        List<Modifier> modifiers = new ArrayList<>();
        while (!words.accept(":")) {
          modifiers.add(modifier());
        }
        return () -> new GateCall(name, modifiers, keyword.equals("call") ? nested() : null);
      }
      case "flow" -> {
        return controlFlow();
      }
      case "def" -> {
        boolean text = words.accept("text");
        String header = words.next();
        List<Register> qubits = registers();
        return () -> typed(new Subroutine(header, qubits, nested()), !text);
      }
      default -> {
        Instruction plain = plain(keyword);
        expect(":");
        return () -> plain;
      }
    }
  }

  private Instruction plain(String keyword) {
    Gate gate = Gate.named(keyword);
    return gate != null
        ? gate
        : switch (keyword) {
          case "verbatim" -> typed(new Verbatim(words.next()), migrating);
          case "statement" -> typed(new Verbatim(words.next()), true);
          case "directive" -> directive();
          case "measure" -> new Measure(words.next());
          case "barrier" -> new Barrier();
          case "reset" -> new Reset();
          default -> throw words.error("unknown instruction '" + keyword + "'");
        };
  }

  private Verbatim directive() {
    String text = words.next();
    int named = count();
    String portable = words.accept("fixed") ? "" : text;
    return new Verbatim(
        text,
        new Verbatim.Directive(
            portable,
            named,
            words.accept("joins"),
            words.accept("measures"),
            words.accept("everywhere")));
  }

  private Modifier modifier() {
    return switch (words.next()) {
      case "ctrl" -> new Modifier.Control(count(), false);
      case "negctrl" -> new Modifier.Control(count(), true);
      case "pow" -> new Modifier.Power(rational());
      case "inv" -> new Modifier.Inverse();
      default -> throw words.error("expected a modifier or ':'");
    };
  }

  private Supplier<Instruction> controlFlow() {
    ControlFlow.Kind kind = ControlFlow.Kind.valueOf(words.next());
    boolean text = words.accept("text");
    String header = words.next();
    int regionCount = count();
    boolean unrolled = words.accept("unrolled");
    List<String> labels = new ArrayList<>();
    while (!words.accept(":")) {
      labels.add(words.next());
    }
    boolean fits =
        kind == ControlFlow.Kind.SWITCH
            ? labels.size() == regionCount
            : regionCount == 1 || (regionCount == 2 && kind == ControlFlow.Kind.IF);
    if (!fits) {
      throw words.error("the wrong number of regions for " + kind);
    }
    return () -> {
      List<Block> regions = new ArrayList<>();
      while (regions.size() < regionCount) {
        regions.add(nested());
      }
      Block form = unrolled ? nested() : null;
      return kind == ControlFlow.Kind.BOX && !labels.isEmpty()
          ? new ControlFlow(
              kind, new ControlFlow.Head(Atom.ABSENT, null, List.of(), labels), regions, form)
          : typed(new ControlFlow(kind, header, regions, labels, form), !text);
    };
  }
}
