package dev.qpare.ir.internal;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Register;
import dev.qpare.ir.Verbatim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Frees a circuit from the names of its qubits, so that its operations may move to other wires.
 * Kept text then says {@code <qubit i>} for its operand i, and the printer fills in the wire's
 * name.
 */
public final class Portable {
  private static final Pattern MARK = Pattern.compile("<qubit (\\d{1,9})>");
  private static final Pattern NAME =
      Pattern.compile("(?U)<qubit \\d+>|\\$\\d+|(?<![\\w.])(\\w+)(\\s*\\[\\s*(\\d+)\\s*])?");
  private static final Pattern ALIAS = Pattern.compile("(?U)let\\s+(\\w+)\\s*=");
  private static final Pattern TIMING = Pattern.compile("(delay|nop)\\b");

  private final Map<String, Register> registers = new HashMap<>();
  private final Set<String> aliases = new HashSet<>();

  private Portable(Circuit circuit) {
    circuit.qubitRegisters().forEach(register -> registers.put(register.name(), register));
  }

  /**
   * Returns the circuit without aliases of qubits, with the loops and calls opened that cannot move
   * as they are, and with marks in place of qubits in all other kept text.
   *
   * @throws CircuitException at a statement whose qubits are known only when it runs
   */
  public static Circuit of(Circuit circuit) {
    List<String> names = new ArrayList<>();
    for (Register register : circuit.qubitRegisters()) {
      for (int i = 0; i < register.size(); i++) {
        names.add(register.element(i));
      }
    }
    return circuit.withBody(new Portable(circuit).convert(circuit.body(), names));
  }

  /**
   * Returns how many leading operands a portable statement may entangle. The others it only delays
   * or blocks.
   */
  public static int interacting(Verbatim statement) {
    return TIMING.matcher(statement.text()).lookingAt()
        ? 0
        : (int) MARK.matcher(statement.text()).results().map(MatchResult::group).distinct().count();
  }

  /** Returns a statement's text, with these names for its operands. */
  public static String text(Verbatim statement, String[] operands) {
    return MARK.matcher(statement.text())
        .replaceAll(
            mark -> {
              int operand = Integer.parseInt(mark.group(1));
              return Matcher.quoteReplacement(
                  operand < operands.length ? operands[operand] : mark.group());
            });
  }

  private Block convert(Block block, List<String> names) {
    int first = 0;
    while (first < block.size() && !holdsText(block, first)) {
      first++;
    }
    if (first == block.size()) {
      return block;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      if (!holdsText(block, op)) {
        out.copy(block, op);
        continue;
      }
      out.at(block, op);
      List<String> operands = Arrays.stream(block.wires(op)).mapToObj(names::get).toList();
      if (block.instruction(op) instanceof ControlFlow flow) {
        appendFlow(flow, operands, block, op, out);
      } else if (!isQubitAlias((Verbatim) block.instruction(op))) {
        appendMarked(operands, block, op, out);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private static boolean holdsText(Block block, int op) {
    return block.instruction(op) instanceof Verbatim
        || block.instruction(op) instanceof ControlFlow;
  }

  private void appendFlow(
      ControlFlow flow, List<String> operands, Block block, int op, BlockBuilder out) {
    Block unrolled = flow.unrolled();
    if (unrolled != null && flow.isOpaqueUnlessOpened()) {
      out.inline(convert(unrolled, operands), block.wires(op));
      return;
    }
    if (namesQubits(flow.header())) {
      throw fixed(flow.header(), block, op);
    }
    List<Block> regions = flow.regions().stream().map(each -> convert(each, operands)).toList();
    out.append(
        new ControlFlow(flow.kind(), flow.header(), regions, flow.labels(), unrolled),
        List.of(),
        block.wires(op));
  }

  private boolean isQubitAlias(Verbatim statement) {
    Matcher alias = ALIAS.matcher(statement.text());
    if (!alias.lookingAt() || !namesQubits(statement.text().substring(alias.end()))) {
      return false;
    }
    aliases.add(alias.group(1));
    return true;
  }

  private boolean namesQubits(String text) {
    return NAME.matcher(text).results().anyMatch(this::isQubit);
  }

  private boolean isQubit(MatchResult word) {
    String name = word.group(1);
    return name == null || registers.containsKey(name) || aliases.contains(name);
  }

  /** The named operands come first, in the order of the text. */
  private void appendMarked(List<String> operands, Block block, int op, BlockBuilder out) {
    String text = ((Verbatim) block.instruction(op)).text();
    if (text.startsWith("defcal") || text.matches("(?s)cal\\b.*") || MARK.matcher(text).find()) {
      // Calibrations speak of the device's own qubits, and marked text is portable already.
      out.copy(block, op);
      return;
    }
    Map<String, Integer> unnamed = new LinkedHashMap<>();
    for (int i = 0; i < operands.size(); i++) {
      unnamed.put(operands.get(i), block.wire(op, i));
    }
    Map<String, String> marks = new HashMap<>();
    List<Integer> wires = new ArrayList<>();
    Matcher word = NAME.matcher(text);
    StringBuilder marked = new StringBuilder();
    while (word.find()) {
      if (isQubit(word)) {
        StringJoiner list = new StringJoiner(", ");
        for (String name : elements(word, text)) {
          Integer wire = unnamed.remove(name);
          if (wire != null) {
            marks.put(name, "<qubit " + wires.size() + ">");
            wires.add(wire);
          } else if (!marks.containsKey(name)) {
            throw fixed(text, block, op);
          }
          list.add(marks.get(name));
        }
        word.appendReplacement(marked, list.toString());
      }
    }
    wires.addAll(unnamed.values());
    out.append(
        new Verbatim(word.appendTail(marked).toString()),
        List.of(),
        wires.stream().mapToInt(Integer::intValue).toArray());
  }

  /** Only a timing statement means the same with a list of qubits in place of their register. */
  private List<String> elements(MatchResult word, String text) {
    Register register = registers.get(word.group(1));
    if (register == null
        || word.group(2) != null
        || !TIMING.matcher(text).lookingAt()
        || text.substring(word.end()).stripLeading().startsWith("[")) {
      return List.of(word.group().replaceAll("\\s", ""));
    }
    return IntStream.range(0, register.size()).mapToObj(register::element).toList();
  }

  private static CircuitException fixed(String text, Block block, int op) {
    return new CircuitException(
        "cannot move '" + text + "' to other qubits; name each of its qubits by a plain index",
        block.position(op));
  }
}
