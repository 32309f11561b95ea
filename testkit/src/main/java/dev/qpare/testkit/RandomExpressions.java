package dev.qpare.testkit;

import dev.qpare.testkit.Place.Sort;
import java.util.ArrayList;
import java.util.List;

/**
 * Expressions whose value the specification fixes: nothing overflows, no negative number is
 * divided, and no float is compared. They have no effects.
 */
record RandomExpressions(Dice dice, Place place) {
  /** An input that may be negative, and is only compared with small numbers or made an angle. */
  static final String SIGNED_INPUT = "k";

  String of(Sort sort, int depth) {
    return switch (sort) {
      case BOOL -> condition(depth);
      case BIT -> dice.oneIn(4) && depth > 0 ? bit() + dice.pick(" ^ ", " & ") + bit() : bit();
      case BITS -> bits(depth);
      case INT -> depth > 0 ? "(" + integer(depth) + ") % 5" : integer(0);
      case UINT -> "uint[3](" + integer(depth) + " % 8)";
      case FLOAT -> real(depth);
    };
  }

  /** Returns a value that may have another type, which a declaration or a call converts. */
  String convertedTo(Sort sort, int depth) {
    boolean converts = depth > 0 && (sort == Sort.FLOAT || sort == Sort.BOOL) && dice.oneIn(3);
    return of(converts ? Sort.INT : sort, depth);
  }

  private String named(Sort sort, String... otherwise) {
    List<String> names = new ArrayList<>(place.names(sort));
    names.remove(SIGNED_INPUT);
    return names.isEmpty() || dice.oneIn(8) ? dice.pick(otherwise) : dice.pick(names);
  }

  private boolean seesSignedInput() {
    return place.names(Sort.INT).contains(SIGNED_INPUT);
  }

  private String bit() {
    List<String> bits = new ArrayList<>(place.names(Sort.BIT));
    place.names(Sort.BITS).forEach(name -> bits.add(name + "[" + dice.below(2) + "]"));
    return bits.isEmpty() ? "bit(" + named(Sort.BOOL, "true", "false") + ")" : dice.pick(bits);
  }

  private String bits(int depth) {
    String one = named(Sort.BITS, "\"01\"", "\"10\"", "\"11\"");
    return switch (depth == 0 ? 0 : dice.below(8)) {
      case 1 -> "~" + one;
      case 2 -> one + dice.pick(" ^ ", " & ", " | ") + bits(0);
      case 3 -> one + dice.pick(" << 1", " >> 1");
      case 4 -> "rotl(" + one + ", 1)";
      case 5 -> "bit[2](uint[2](" + integer(depth - 1) + " % 4))";
      default -> one;
    };
  }

  String condition(int depth) {
    return switch (dice.below(depth == 0 ? 6 : 13)) {
      case 0, 1 -> bit();
      case 2 -> "!" + bit();
      case 3 -> place.names(Sort.BITS).isEmpty() ? bit() : bits(0) + " == " + dice.below(4);
      case 4 -> place.names(Sort.BOOL).isEmpty() ? bit() : named(Sort.BOOL, "true", "false");
      case 5 -> seesSignedInput() ? SIGNED_INPUT + comparison() + dice.below(3) : bit() + " == 1";
      case 6, 7 -> integer(depth - 1) + comparison() + integer(depth - 1);
      case 8 -> condition(depth - 1) + dice.pick(" && ", " || ") + condition(depth - 1);
      case 9 -> "!(" + condition(depth - 1) + ")";
      case 10 -> "bool(" + integer(depth - 1) + ")";
      case 11 -> "int[2](" + bits(0) + ")" + comparison() + dice.pick("0", "-1");
      default -> named(Sort.BOOL, "true") + dice.pick(" == true", " != false", " == false");
    };
  }

  private String comparison() {
    return dice.pick(" == ", " != ", " < ", " <= ", " > ", " >= ");
  }

  String integer(int depth) {
    return switch (dice.below(depth == 0 ? 6 : 15)) {
      case 0 -> "" + dice.below(4);
      case 1 -> "int(" + bit() + ")";
      case 2 -> "int(" + named(Sort.UINT, "uint[2](" + bits(0) + ")") + ")";
      case 3, 4, 5 -> named(Sort.INT, "1", "2", "3");
      case 6, 7 -> "(" + integer(depth - 1) + dice.pick(" + ", " * ") + integer(depth - 1) + ")";
      case 8 -> integer(depth - 1) + dice.pick(" / ", " % ") + (2 + dice.below(2));
      case 9 -> "int(" + condition(depth - 1) + ")";
      case 10 -> "int(float(" + integer(depth - 1) + ") * 0.75)";
      case 11 -> "int(popcount(" + bits(0) + "))";
      case 12 -> "(" + integer(0) + dice.pick(" ** 2)", " % 9 * -1 + 8)");
      case 13 ->
          "int(uint[3](" + integer(0) + " % 4) " + dice.pick("<< 1)", ">> 1)", "^ uint[3](5))");
      default -> "(7 - " + integer(0) + " % 3 - 1)";
    };
  }

  String real(int depth) {
    return switch (dice.below(depth == 0 ? 4 : 11)) {
      case 0 -> dice.pick("0.3", "pi / 4", "tau / 16", "1.25");
      case 1, 2, 3 -> named(Sort.FLOAT, "0.7", "pi / 8");
      case 4 -> real(depth - 1) + dice.pick(" + ", " - ") + real(0);
      case 5 -> "-" + named(Sort.FLOAT, "0.2") + dice.pick("", " / 2", " * 3");
      case 6 -> integer(depth - 1) + dice.pick(" * pi / 4", " * 0.5", " / 2 * pi / 2");
      case 7 -> "float(" + integer(depth - 1) + ") / 2";
      case 8 -> dice.pick("sin(", "cos(") + real(depth - 1) + ")";
      case 9 -> real(0) + " * " + real(0);
      default -> (seesSignedInput() ? SIGNED_INPUT : integer(0)) + " * 0.25";
    };
  }

  /** Returns what a switch may test. */
  String selector() {
    return seesSignedInput() && dice.oneIn(3) ? SIGNED_INPUT : integer(dice.below(2));
  }
}
