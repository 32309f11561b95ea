package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What can be told of classical code from its words. Every doubt counts against equality. */
public final class KeptText {
  private static final Pattern WORD =
      Pattern.compile("(?U)\"[^\"]*\"|\\w+|[=!<>]=|&&|\\|\\||<<|>>|\\*\\*|\\+\\+|\\S");
  private static final Set<String> JUMPS = Set.of("break", "continue", "return", "end");
  private static final Set<String> BEFORE_PLAIN_BRACKETS =
      Set.of("int", "uint", "bool", "bit", "float", "angle", "in", "popcount");

  private KeptText() {}

  static List<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  static boolean isName(String word) {
    return Character.isLetter(word.codePointAt(0)) || word.charAt(0) == '_';
  }

  /** Returns the text with its spacing made uniform, unless spacing may have a meaning in it. */
  static String normal(String text) {
    return text.contains("//")
            || text.contains("@")
            || text.contains("pragma")
            || text.contains("'")
        ? text
        : String.join(" ", words(text));
  }

  /** Returns what an instruction says, apart from its regions and operands. */
  static String of(Instruction instruction) {
    if (instruction instanceof Verbatim verbatim) {
      return verbatim.text();
    } else if (instruction instanceof ControlFlow flow) {
      return flow.header()
          + (flow.labels().isEmpty() ? "" : " : " + String.join(";", flow.labels()));
    } else if (instruction instanceof Subroutine subroutine) {
      return subroutine.header();
    } else if (instruction instanceof Measure measure) {
      return measure.target();
    } else if (instruction instanceof GateCall call) {
      // Such a call has no expansion, so what it has of a body is compared as written.
      return call.body() == null ? call.name() : call.body().toString();
    }
    return "";
  }

  /** Returns the words of an instruction and of all that its regions hold. */
  static List<String> allWords(Instruction instruction) {
    List<String> words = new ArrayList<>(words(of(instruction)));
    words.add(";");
    instruction.regions().forEach(region -> words.addAll(allWords(region)));
    return words;
  }

  static List<String> allWords(Block block) {
    List<String> words = new ArrayList<>();
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == null) {
        words.addAll(allWords(block.instruction(op)));
      }
    }
    return words;
  }

  /** Returns whether the statement's own text may leave the block that it stands in. */
  static boolean jumps(Instruction instruction) {
    return instruction instanceof Verbatim verbatim
        && !Collections.disjoint(words(verbatim.text()), JUMPS);
  }

  public static boolean ends(Instruction instruction) {
    return instruction instanceof Verbatim verbatim && words(verbatim.text()).contains("end");
  }

  /** Returns whether the words may call a routine, and so do anything. */
  static boolean calls(List<String> words) {
    for (int i = 1; i < words.size(); i++) {
      String before = words.get(i - 1);
      if (words.get(i).equals("(") && isName(before) && !BEFORE_PLAIN_BRACKETS.contains(before)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether this is control flow whose header does nothing but read variables. */
  static boolean isPlainFlow(Instruction instruction) {
    return instruction instanceof ControlFlow flow
        && !calls(words(flow.header()))
        && !flow.header().contains("measure");
  }
}
