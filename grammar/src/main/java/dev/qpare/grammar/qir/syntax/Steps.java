package dev.qpare.grammar.qir.syntax;

import dev.qpare.grammar.antlr.LlvmParser.ArrayContext;
import dev.qpare.grammar.antlr.LlvmParser.CallContext;
import dev.qpare.grammar.antlr.LlvmParser.CompareContext;
import dev.qpare.grammar.antlr.LlvmParser.FunctionContext;
import dev.qpare.grammar.antlr.LlvmParser.InstructionContext;
import dev.qpare.grammar.antlr.LlvmParser.NamedContext;
import dev.qpare.grammar.antlr.LlvmParser.OperandContext;
import dev.qpare.grammar.antlr.LlvmParser.PhiContext;
import dev.qpare.grammar.antlr.LlvmParser.PlainContext;
import dev.qpare.grammar.antlr.LlvmParser.PointerContext;
import dev.qpare.grammar.antlr.LlvmParser.SequenceContext;
import dev.qpare.grammar.antlr.LlvmParser.SimpleContext;
import dev.qpare.grammar.antlr.LlvmParser.TargetContext;
import dev.qpare.grammar.antlr.LlvmParser.TypeContext;
import dev.qpare.grammar.antlr.LlvmParser.ValueContext;
import dev.qpare.grammar.qir.syntax.LlvmType.Kind;
import dev.qpare.ir.CircuitException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Turns the parse trees of instructions, values and types into records. */
final class Steps {
  private static final int MOST_BITS = 64;
  private static final int HEX_DIGITS = 16;

  private final Consumer<ParserRuleContext> seen;

  /** The consumer hears of each node before a fault in it is thrown. */
  Steps(Consumer<ParserRuleContext> seen) {
    this.seen = seen;
  }

  static String name(TerminalNode node) {
    return Escapes.name(node.getText().substring(1));
  }

  private CircuitException fault(ParserRuleContext node, String message) {
    seen.accept(node);
    return new CircuitException(message);
  }

  Step step(String result, InstructionContext node) {
    String opcode = node.getStart().getText();
    String detail = "";
    List<TypeContext> types = node.getRuleContexts(TypeContext.class);
    LlvmType type = types.isEmpty() ? LlvmType.VOID : type(types.get(0));
    List<Operand> operands = operands(node.getRuleContexts(OperandContext.class));
    List<String> labels = new ArrayList<>();
    node.getRuleContexts(TargetContext.class).forEach(target -> labels.add(name(target.Local())));
    if (node instanceof CallContext call) {
      if (!(call.value() instanceof SimpleContext callee) || callee.Global() == null) {
        throw fault(call.value(), "a call through a pointer is not supported");
      }
      opcode = "call";
      detail = name(callee.Global());
      type = call.type() instanceof FunctionContext whole ? type(whole.type()) : type;
    } else {
      for (ValueContext value : node.getRuleContexts(ValueContext.class)) {
        operands.add(value(type, value));
      }
    }
    if (node instanceof PhiContext phi) {
      phi.Local().forEach(from -> labels.add(name(from)));
    } else if (node instanceof CompareContext compare) {
      detail = compare.Word(compare.Word().size() - 1).getText();
    } else if (node instanceof PlainContext
        && operands.size() != (opcode.equals("select") ? 3 : opcode.equals("store") ? 2 : 1)) {
      throw fault(node, "'" + opcode + "' has the wrong number of operands");
    }
    return new Step(result, opcode, detail, type, List.copyOf(operands), List.copyOf(labels));
  }

  private List<Operand> operands(List<OperandContext> nodes) {
    List<Operand> operands = new ArrayList<>();
    for (OperandContext node : nodes) {
      operands.add(
          node.type() == null
              ? new Operand.Undefined(LlvmType.VOID)
              : value(type(node.type()), node.value()));
    }
    return operands;
  }

  Operand value(LlvmType type, ValueContext node) {
    if (node instanceof ArrayContext array) {
      return new Operand.Elements(type, operands(array.operand()));
    } else if (node instanceof SimpleContext simple) {
      return simple(type, simple);
    }
    LlvmType named = type(node.getRuleContext(TypeContext.class, 0));
    List<Operand> operands = operands(node.getRuleContexts(OperandContext.class));
    return new Operand.Computed(
        type, new Step("", node.getStart().getText(), "", named, operands, List.of()));
  }

  private Operand simple(LlvmType type, SimpleContext node) {
    String text = node.getText();
    if (node.Local() != null) {
      return new Operand.Local(type, name(node.Local()));
    } else if (node.Global() != null) {
      return new Operand.Global(type, name(node.Global()));
    } else if (node.Bytes() != null) {
      return new Operand.Bytes(type, name(node.Bytes()));
    } else if (text.equals("undef") || text.equals("poison")) {
      return new Operand.Undefined(type);
    } else if (text.equals("zeroinitializer") || (text.equals("null") && type.is(Kind.POINTER))) {
      return new Operand.Whole(type, 0);
    } else if ((text.equals("true") || text.equals("false")) && type.bits() == 1) {
      return new Operand.Whole(type, text.equals("true") ? 1 : 0);
    } else if (node.Integer() != null && type.is(Kind.INTEGER)) {
      BigInteger number = new BigInteger(text);
      if (number.bitLength() <= type.bits()) {
        return new Operand.Whole(type, number.longValue());
      }
    } else if (node.Real() != null && type.is(Kind.REAL)) {
      if (!text.startsWith("0x")) {
        return new Operand.Real(type, Double.parseDouble(text));
      } else if (text.length() <= 2 + HEX_DIGITS) {
        long bits = Long.parseUnsignedLong(text.substring(2), 16);
        return new Operand.Real(type, Double.longBitsToDouble(bits));
      }
    }
    throw fault(node, "'" + text + "' is not a value of type " + type.text());
  }

  LlvmType type(TypeContext node) {
    if (node instanceof PointerContext pointer) {
      return LlvmType.pointer(type(pointer.type()).text() + "*");
    } else if (node instanceof SequenceContext array) {
      LlvmType element = type(array.type());
      BigInteger length = new BigInteger(array.Integer().getText());
      BigInteger bytes = length.multiply(BigInteger.valueOf(element.bytes()));
      if (length.signum() < 0 || bytes.bitLength() >= Integer.SIZE) {
        throw fault(node, "an array cannot have this length");
      }
      String text = "[" + length + " x " + element.text() + "]";
      return new LlvmType(text, Kind.ARRAY, 0, bytes.longValue(), element);
    }
    String text = node.getText();
    return switch (text) {
      case "void" -> LlvmType.VOID;
      case "ptr" -> LlvmType.pointer(text);
      case "double" -> LlvmType.DOUBLE;
      case "float" -> new LlvmType(text, Kind.REAL, Float.SIZE, Float.BYTES, null);
      default ->
          node instanceof NamedContext named && named.Scalar() != null
              ? integer(node, text)
              : new LlvmType(text, Kind.OTHER, 0, 0, null);
    };
  }

  private LlvmType integer(TypeContext node, String text) {
    int bits = text.length() > 3 ? 0 : Integer.parseInt(text.substring(1));
    if (bits < 1 || bits > MOST_BITS) {
      throw fault(node, "an integer must have 1 to 64 bits");
    }
    return LlvmType.integer(bits);
  }
}
