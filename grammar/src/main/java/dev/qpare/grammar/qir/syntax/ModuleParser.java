package dev.qpare.grammar.qir.syntax;

import dev.qpare.grammar.antlr.LlvmLexer;
import dev.qpare.grammar.antlr.LlvmParser;
import dev.qpare.grammar.antlr.LlvmParser.AttributeContext;
import dev.qpare.grammar.antlr.LlvmParser.GlobalContext;
import dev.qpare.grammar.antlr.LlvmParser.ItemContext;
import dev.qpare.grammar.antlr.LlvmParser.ParameterContext;
import dev.qpare.grammar.antlr.LlvmParser.SignatureContext;
import dev.qpare.grammar.antlr.LlvmParser.StepContext;
import dev.qpare.grammar.qir.syntax.Procedure.BasicBlock;
import dev.qpare.grammar.qir.syntax.Procedure.Parameter;
import dev.qpare.grammar.reading.Bounds;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Parses a module one item or step at a time, so that no tree outlives its line. */
public final class ModuleParser {
  private static final int MOST_REMEMBERED = 100_000;

  private final String text;
  private final Bounds limits;
  private final Tokens lexer;
  private final LlvmModule module = new LlvmModule();
  private final Steps steps = new Steps(node -> at = node.getStart().getStartIndex());
  // Most lines of a long program repeat an earlier one.
  private final Map<String, Step> known = new HashMap<>();
  private int at;
  private int line = 1;
  private int lineStart;

  private ModuleParser(String source, Bounds limits) {
    text = source.endsWith("\n") ? source : source + "\n";
    this.limits = limits;
    // One code point for each char keeps the lexer's offsets equal to the text's.
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = Character.isSurrogate(chars[i]) ? '\ufffd' : chars[i];
    }
    lexer = new Tokens(new String(chars));
  }

  /** Reads a text with plain line ends; a fault is a {@link CircuitException} with its position. */
  public static LlvmModule parse(String text, Bounds limits) {
    ModuleParser parser = new ModuleParser(text, limits);
    try {
      while (parser.skipSpace()) {
        parser.item();
      }
      return parser.module;
    } catch (CircuitException fault) {
      throw fault.position().line() > 0
          ? fault
          : new CircuitException(String.valueOf(fault.getMessage()), parser.position());
    }
  }

  private boolean skipSpace() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == ';' || text.startsWith("#dbg_", at)) {
        at = text.indexOf('\n', at);
      } else if (c == ' ' || c == '\t' || c == '\n') {
        at++;
      } else {
        return true;
      }
    }
    return false;
  }

  /** Offsets are asked for in rising order. */
  private Position position() {
    for (int end = text.indexOf('\n', lineStart);
        end < at && end + 1 < text.length();
        end = text.indexOf('\n', lineStart)) {
      lineStart = end + 1;
      line++;
    }
    return new Position(line, at - lineStart + 1);
  }

  private <T> T next(Function<LlvmParser, T> rule) {
    lexer.restart(at);
    LlvmParser parser = new LlvmParser(new CommonTokenStream(lexer));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    try {
      return rule.apply(parser);
    } catch (ParseCancellationException e) {
      Token found =
          e.getCause() instanceof RecognitionException cause
              ? cause.getOffendingToken()
              : parser.getCurrentToken();
      throw unexpected(found, parser.getTokenStream().get(0), parser);
    }
  }

  /** An unknown instruction reads as an attribute of a call, so it is named for itself. */
  private CircuitException unexpected(Token found, Token first, LlvmParser parser) {
    boolean assigns = first.getType() == LlvmLexer.Local && found.getTokenIndex() >= 2;
    Token word = assigns ? parser.getTokenStream().get(2) : first;
    if (word.getType() == LlvmLexer.Word && !word.getText().endsWith("tail")) {
      at = word.getStartIndex();
      return new CircuitException(
          "'" + word.getText() + "' is not in the part of LLVM that QIR uses");
    }
    at = Math.min(found.getStartIndex(), text.length() - 1);
    return new CircuitException(
        switch (found.getType()) {
          case Token.EOF -> "unexpected end of file";
          case LlvmLexer.Break -> "unexpected end of line";
          default -> "unexpected '" + found.getText() + "'";
        });
  }

  private String written(ParserRuleContext node) {
    return text.substring(node.getStart().getStartIndex(), node.getStop().getStopIndex() + 1);
  }

  private List<String> words(List<AttributeContext> attributes) {
    return attributes.stream()
        .map(each -> each.Text().isEmpty() ? written(each) : each.getText())
        .toList();
  }

  private void item() {
    Position position = position();
    ItemContext item = next(LlvmParser::item);
    String source = written(item).strip();
    if (item.signature() != null) {
      procedure(item, source, position);
      return;
    } else if (item.global() != null) {
      constant(item.global(), source);
    } else if (item.Group() != null) {
      module.groups.put(item.Group().getText(), new LlvmModule.Attributes(words(item.attribute())));
    } else {
      (source.startsWith("!") ? module.metadata : module.preface).add(source);
    }
    at = item.getStop().getStopIndex() + 1;
  }

  private void constant(GlobalContext node, String source) {
    String name = Steps.name(node.Global());
    if (name.startsWith("llvm.global_")) {
      throw new CircuitException("code that runs outside the entry point is not supported");
    }
    Operand value =
        node.value() != null && node.kind.getText().equals("constant")
            ? steps.value(steps.type(node.type()), node.value())
            : null;
    if (module.constants.put(name, new LlvmModule.Constant(value, source)) != null) {
      throw new CircuitException("'@" + name + "' is already defined");
    }
  }

  private void procedure(ItemContext item, String head, Position position) {
    SignatureContext signature = item.signature();
    List<Parameter> parameters = new ArrayList<>();
    int unnamed = 0;
    for (ParameterContext each : signature.parameter()) {
      if (each.type() != null) {
        String name = each.Local() == null ? Integer.toString(unnamed) : Steps.name(each.Local());
        unnamed += name.equals(Integer.toString(unnamed)) ? 1 : 0;
        parameters.add(new Parameter(steps.type(each.type()), name, words(each.attribute())));
      }
    }
    StringBuilder convention = new StringBuilder();
    for (String word : words(signature.attribute())) {
      convention.append(word.endsWith("cc") || word.endsWith("ext") ? word + " " : "");
    }
    LlvmType result = steps.type(signature.type());
    at = item.getStop().getStopIndex() + 1;
    Procedure procedure =
        new Procedure(
            Steps.name(signature.Global()),
            result,
            convention.toString(),
            parameters,
            parameters.size() < signature.parameter().size(),
            words(item.attribute()),
            head.startsWith("define") ? blocks(unnamed) : List.of(),
            head,
            position);
    if (module.procedures.put(procedure.name(), procedure) != null) {
      throw new CircuitException("'@" + procedure.name() + "' is already declared", position);
    }
  }

  /** A block without a label takes the next number, as the first one mostly does. */
  private List<BasicBlock> blocks(int firstNumber) {
    List<BasicBlock> blocks = new ArrayList<>();
    BasicBlock open = null;
    long number = firstNumber;
    for (boolean closed = false; !closed; ) {
      if (!skipSpace()) {
        throw new CircuitException("unexpected end of file; is a '}' missing?");
      }
      Position position = position();
      int end = text.indexOf('\n', at) + 1;
      String whole = text.substring(at, end);
      Step step = known.get(whole);
      String label = null;
      if (step == null) {
        StepContext node = next(LlvmParser::step);
        if (node.instruction() != null) {
          step =
              steps.step(node.Local() == null ? "" : Steps.name(node.Local()), node.instruction());
        } else if (node.Label() != null) {
          label = Escapes.name(node.getText().substring(0, node.getText().length() - 1));
        }
        closed = node.getStop().getText().equals("}");
        int stop = node.getStop().getStopIndex() + 1;
        if (step != null
            && stop == end
            && step.result().isEmpty()
            && known.size() < MOST_REMEMBERED) {
          known.put(whole, step);
        }
        end = stop;
      }
      if (open != null && step == null) {
        throw new CircuitException("the block before this does not end in a branch or a return");
      } else if (label != null || (open == null && step != null)) {
        label = label == null ? Long.toString(number) : label;
        open = new BasicBlock(label, new ArrayList<>(), new ArrayList<>());
        blocks.add(open);
        number = after(label, number);
      }
      if (open != null && step != null) {
        open.steps().add(step);
        open.positions().add(position);
        number = after(step.result(), number);
        open = step.ends() ? null : open;
      }
      if (closed && (open != null || blocks.isEmpty())) {
        throw new CircuitException("the function does not end in a branch or a return");
      }
      at = end;
    }
    return blocks;
  }

  private static long after(String name, long number) {
    return name.equals(Long.toString(number)) ? number + 1 : number;
  }

  /** Holds the text to the limits, and hides the line breaks within brackets. */
  private final class Tokens extends LlvmLexer {
    private int depth;
    // Each star or list of parameters nests a type in the next.
    private int suffixes;

    Tokens(String input) {
      super(CharStreams.fromString(input));
      removeErrorListeners();
    }

    void restart(int offset) {
      reset();
      getInputStream().seek(offset);
      depth = 0;
      suffixes = 0;
    }

    @Override
    public Token nextToken() {
      Token token = super.nextToken();
      while (token.getType() == Break && depth > 0) {
        token = super.nextToken();
      }
      int length = token.getStopIndex() + 1 - token.getStartIndex();
      char mark = length == 1 ? text.charAt(token.getStartIndex()) : ' ';
      depth += mark == '(' || mark == '[' ? 1 : mark == ')' || mark == ']' ? -1 : 0;
      suffixes = mark == ',' ? 0 : suffixes + (mark == '*' || mark == '(' ? 1 : 0);
      String fault = null;
      if (Math.max(depth, suffixes) > limits.nesting()) {
        fault = "nested past the limit of " + limits.nesting() + " levels";
      } else if (length > limits.digits()
          && (token.getType() == LlvmLexer.Integer || token.getType() == Real)) {
        fault = "a number is past the limit of " + limits.digits() + " digits";
      }
      if (fault != null) {
        at = token.getStartIndex();
        throw new CircuitException(fault);
      }
      return token;
    }
  }
}
