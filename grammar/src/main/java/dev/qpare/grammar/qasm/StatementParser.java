package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmLexer;
import dev.qpare.grammar.antlr.QasmParser;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.grammar.reading.Bounds;
import java.util.Set;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Parses one statement at a time from any offset, keeping no earlier tokens or trees. */
final class StatementParser {
  private static final Set<String> SHARED_KEYWORDS =
      Set.of(
          "OPENQASM",
          "include",
          "qreg",
          "creg",
          "gate",
          "opaque",
          "measure",
          "reset",
          "barrier",
          "if");

  private final Program program;
  private final String text;
  private final Tokens lexer;

  StatementParser(Program program) {
    this.program = program;
    text = program.source.text();
    // One code point for each char keeps the lexer's offsets equal to the text's.
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = Character.isSurrogate(chars[i]) ? '\ufffd' : chars[i];
    }
    lexer = new Tokens(new String(chars));
  }

  StatementContext parse(int offset) {
    lexer.restart(offset);
    QasmParser parser = new QasmParser(new CommonTokenStream(lexer));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    try {
      return parser.statement();
    } catch (ParseCancellationException e) {
      Token found =
          e.getCause() instanceof RecognitionException cause
              ? cause.getOffendingToken()
              : parser.getCurrentToken();
      String what = found.getType() == Token.EOF ? "end of file" : "'" + found.getText() + "'";
      if (found.getTokenIndex() > 0) {
        Token before = parser.getTokenStream().get(found.getTokenIndex() - 1);
        if (found.getType() == Token.EOF || before.getLine() < found.getLine()) {
          throw program.error(
              before.getStopIndex() + 1,
              "unexpected " + what + " after this; is a ';' or a bracket missing?");
        }
      }
      throw program.error(found.getStartIndex(), "unexpected " + what);
    }
  }

  /** Adapts tokens to the version, and applies the limits before the parser can recurse. */
  private final class Tokens extends QasmLexer {
    private int depth;
    // In OpenQASM 2, whether a condition or the right side of an assignment is being read.
    private boolean inCondition;
    private boolean inAssignment;

    Tokens(String input) {
      super(CharStreams.fromString(input));
      removeErrorListeners();
    }

    void restart(int offset) {
      reset();
      getInputStream().seek(offset);
      depth = 0;
      atStatement = program.version3;
      marks = program.marks != null;
      inCondition = false;
      inAssignment = false;
    }

    @Override
    public Token nextToken() {
      CommonToken token = (CommonToken) super.nextToken();
      String word = token.getText();
      int type = token.getType();
      Bounds limits = program.options.limits();
      if (word.length() == 1) {
        depth += "([{".contains(word) ? 1 : ")]}".contains(word) ? -1 : 0;
      }
      if (depth > limits.nesting()) {
        throw program.error(
            token.getStartIndex(), "nested past the limit of " + limits.nesting() + " levels");
      }
      if ((type == QasmLexer.Integer || type == Real) && word.length() > limits.digits()) {
        throw program.error(
            token.getStartIndex(), "a number is past the limit of " + limits.digits() + " digits");
      }
      if (program.version3) {
        atStatement =
            (word.length() == 1 && ";{}".contains(word))
                || type == Pragma
                || type == Annotation
                || type == Calibration;
      } else {
        adaptToVersion2(token, word);
      }
      return token;
    }

    private void adaptToVersion2(CommonToken token, String word) {
      inCondition = word.equals("if") || (inCondition && (depth > 0 || !word.equals(")")));
      inAssignment = word.equals("=") || (inAssignment && !word.equals(";"));
      if (word.equals("^") && !inCondition && !inAssignment) {
        token.setType(Power);
      } else if (Character.isLetter(word.charAt(0)) && !SHARED_KEYWORDS.contains(word)) {
        token.setType(Identifier);
      }
    }
  }
}
