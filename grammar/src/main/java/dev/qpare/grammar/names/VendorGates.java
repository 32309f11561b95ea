package dev.qpare.grammar.names;

import org.jspecify.annotations.Nullable;

/**
 * The gates that Braket, pytket and BQSKit write without a definition, and that the gate table
 * lacks. Each definition has the exact phase, and means the same in both versions of OpenQASM.
 */
public final class VendorGates {
  private VendorGates() {}

  /** Returns the definition of the gate with this name, if there is one. */
  public static @Nullable String definition(String name) {
    String rest =
        switch (name) {
          case "cs" -> " a,b { cp(pi/2) a,b; }";
          case "csdg" -> " a,b { cp(-pi/2) a,b; }";
          case "ZZ" -> " a,b { rzz(pi/2) a,b; }";
          case "Rxxyyzz" -> "(p0,p1,p2) a,b { rxx(p0) a,b; ryy(p1) a,b; rzz(p2) a,b; }";
          case "cphaseshift00" -> "(p0) a,b { x a; x b; cp(p0) a,b; x a; x b; }";
          case "cphaseshift01" -> "(p0) a,b { x a; cp(p0) a,b; x a; }";
          case "cphaseshift10" -> "(p0) a,b { x b; cp(p0) a,b; x b; }";
          case "pswap" -> "(p0) a,b { cx a,b; p(p0) b; cx b,a; cx a,b; }";
          case "xy" ->
              "(p0) a,b { sx a; sx b; cx a,b; rx(-p0/2) a; rz(-p0/2) b; cx a,b; sxdg a; sxdg b; }";
          case "gpi" -> "(p0) a { p(-p0) a; x a; p(p0) a; }";
          case "gpi2" -> "(p0) a { r(pi/2,p0) a; }";
          case "ms" -> "(p0,p1,p2) a,b { p(-p0) a; p(-p1) b; rxx(p2) a,b; p(p0) a; p(p1) b; }";
          case "sqisw" -> " a,b { sqrt_iswap a,b; }";
          case "st" -> " a { p(pi/8) a; }";
          case "ct" -> " a,b { cp(pi/4) a,b; }";
          case "b" -> " a,b { rxx(-pi/2) a,b; ryy(-pi/4) a,b; }";
          case "syc" -> " a,b { rxx(pi/2) a,b; ryy(pi/2) a,b; cp(-pi/6) a,b; }";
          case "fsim" -> "(p0,p1) a,b { rxx(p0) a,b; ryy(p0) a,b; cp(-p1) a,b; }";
          case "pxz" -> "(p0,p1,p2) a { p(-pi*p2) a; h a; p(pi*p0) a; h a; p(pi*p1+pi*p2) a; }";
          case "iccx" -> " a,b,c { ccx a,b,c; cp(pi/2) a,b; }";
          case "ccp" -> "(p0) a,b,c { cp(p0/2) b,c; cx a,b; cp(-p0/2) b,c; cx a,b; cp(p0/2) a,c; }";
          default -> null;
        };
    return rest == null ? null : "gate " + name + rest;
  }
}
