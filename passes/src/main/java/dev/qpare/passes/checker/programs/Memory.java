package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Register;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classical side of one run: its bits, and its plain integer variables. It has no scopes and no
 * overflow, and refuses a statement that would need either.
 */
final class Memory {
  private static final Pattern DECLARATION =
      Pattern.compile("(bit|bool|u?int)(?: \\[ (\\d\\d?) ])? (\\w+)(?: = (.*))? ;");
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(\\w+(?: \\[ \\d+ ])?) ([-+] )?= (.*) ;");

  /** A variable, with the statement that declares it and the number of bits for its size. */
  private record Variable(Object declaration, int bits, @Nullable Long value) {}

  /** The global bits that are 1. */
  final Set<String> ones = new HashSet<>();

  private final Map<String, Variable> variables = new HashMap<>();
  private final Map<String, Register> registers;
  private final Map<String, Long> fixed;

  /** The fixed values are those of constants and inputs. */
  Memory(Map<String, Register> registers, Map<String, Long> fixed) {
    this.registers = registers;
    this.fixed = fixed;
  }

  Memory copy() {
    Memory copy = new Memory(registers, fixed);
    copy.ones.addAll(ones);
    copy.variables.putAll(variables);
    return copy;
  }

  /** Returns a mark for each variable that tells its value. */
  Stream<String> marks() {
    return variables.entrySet().stream().map(each -> each.getKey() + "=" + each.getValue().value());
  }

  boolean knows(String name) {
    return variables.containsKey(name) || registers.containsKey(name) || fixed.containsKey(name);
  }

  OptionalLong value(String expression) {
    return Classical.value(expression, this::read);
  }

  /** Runs a declaration or an assignment, and returns false if it is anything else. */
  boolean run(String text, Object statement) {
    Matcher declared = DECLARATION.matcher(text);
    if (declared.matches()) {
      String name = declared.group(3);
      Variable old = variables.get(name);
      if (knows(name) && (old == null || old.declaration() != statement)) {
        return false;
      }
      String type = declared.group(1);
      int usual = type.startsWith("b") ? 1 : 32;
      int size = declared.group(2) == null ? usual : Integer.parseInt(declared.group(2));
      variables.put(name, new Variable(statement, type.equals("int") ? size - 1 : size, null));
      return declared.group(4) == null || write(name, value(declared.group(4)));
    }
    Matcher assigned = ASSIGNMENT.matcher(text);
    if (!assigned.matches()) {
      return false;
    }
    String target = assigned.group(1).replace(" ", "");
    String before = assigned.group(2) == null ? "" : target + assigned.group(2);
    return write(target, value(before + "(" + assigned.group(3) + ")"));
  }

  /** Writes an outcome. A circuit that was built in code may declare none of its bits. */
  boolean record(String target, int outcome) {
    if (!registers.isEmpty() || target.isEmpty() || knows(target.split("\\[", 2)[0])) {
      return write(target, OptionalLong.of(outcome));
    }
    ones.remove(target);
    return outcome == 0 || ones.add(target);
  }

  /** Returns false unless the value is known and fits. An empty target takes any value. */
  boolean write(String target, OptionalLong given) {
    long value = given.orElse(-1);
    Variable variable = variables.get(target);
    Register register = registers.get(target.split("\\[", 2)[0]);
    if (variable != null) {
      variables.put(target, new Variable(variable.declaration(), variable.bits(), value));
      return fits(value, variable.bits());
    } else if (register == null) {
      return target.isEmpty();
    }
    boolean whole = target.equals(register.name());
    for (int i = 0; i < (whole ? register.size() : 1); i++) {
      String bit = whole ? register.element(i) : target;
      ones.remove(bit);
      if (i < Long.SIZE && (value >> i & 1) != 0) {
        ones.add(bit);
      }
    }
    return fits(value, whole ? register.size() : 1) && read(target) != null;
  }

  private static boolean fits(long value, int bits) {
    return Long.SIZE - Long.numberOfLeadingZeros(value) <= Math.min(bits, Long.SIZE - 1);
  }

  private @Nullable Long read(String name) {
    Variable variable = variables.get(name);
    Register register = registers.get(name.split("\\[", 2)[0]);
    if (variable != null || register == null) {
      return variable != null ? variable.value() : fixed.get(name);
    }
    long whole = 0;
    for (int i = 0; i < register.size(); i++) {
      long bit = ones.contains(register.element(i)) ? 1 : 0;
      if (register.element(i).equals(name)) {
        return bit;
      }
      whole |= bit << i;
    }
    return name.equals(register.name()) && register.size() < Long.SIZE ? whole : null;
  }
}
