package dev.qpare.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The gate table. A row holds a gate's names, its numbers of qubits and angles, its inverse (null
 * if it is its own), its decomposition (null if it is primitive) and its matrix. Controls come
 * first among the operands, and the angles are called a, b, c and d. Phases are exact, and are
 * those that Qiskit gives. The primitives are {@code cx}, {@code h}, {@code x} and the phase gates
 * {@code z s sdg t tdg p}.
 */
public enum Gate implements Instruction {
  /** The identity. */
  ID("id i", 1, 0, null, "") {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.identity(2);
    }
  },
  /** Pauli X. */
  X("x", 1, 0, null, null) {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.of(0, 0, 1, 0, 1, 0, 0, 0);
    }
  },
  /** Pauli Y. */
  Y("y", 1, 0, null, "z 0; x 0; gphase(pi/2)") {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.of(0, 0, 0, -1, 0, 1, 0, 0);
    }
  },
  /** Pauli Z. */
  Z("z", 1, 0, null, null) {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.of(1, 0, 0, 0, 0, 0, -1, 0);
    }
  },
  /** Hadamard. */
  H("h", 1, 0, null, null) {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.of(ROOT_HALF, 0, ROOT_HALF, 0, ROOT_HALF, 0, -ROOT_HALF, 0);
    }
  },
  /** A phase of pi/2. */
  S("s", 1, 0, "sdg", null) {
    @Override
    public Matrix matrix(double... angles) {
      return P.matrix(Math.PI / 2);
    }
  },
  /** A phase of -pi/2. */
  SDG("sdg si", 1, 0, "s", null) {
    @Override
    public Matrix matrix(double... angles) {
      return P.matrix(-Math.PI / 2);
    }
  },
  /** A phase of pi/4. */
  T("t", 1, 0, "tdg", null) {
    @Override
    public Matrix matrix(double... angles) {
      return P.matrix(Math.PI / 4);
    }
  },
  /** A phase of -pi/4. */
  TDG("tdg ti", 1, 0, "t", null) {
    @Override
    public Matrix matrix(double... angles) {
      return P.matrix(-Math.PI / 4);
    }
  },
  /** diag(1, e^(ia)). */
  P("p u1 phase phaseshift", 1, 1, "p(-a)", null) {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.of(1, 0, 0, 0, 0, 0, Math.cos(angles[0]), Math.sin(angles[0]));
    }
  },
  /** The square root of X. */
  SX("sx v", 1, 0, "sxdg", "h 0; s 0; h 0") {
    @Override
    public Matrix matrix(double... angles) {
      return RX.matrix(Math.PI / 2).withPhase(Math.PI / 4);
    }
  },
  /** The inverse of {@link #SX}. */
  SXDG("sxdg vi", 1, 0, "sx", "h 0; sdg 0; h 0") {
    @Override
    public Matrix matrix(double... angles) {
      return RX.matrix(-Math.PI / 2).withPhase(-Math.PI / 4);
    }
  },
  /** exp(-ia/2 X). */
  RX("rx", 1, 1, "rx(-a)", "h 0; rz(a) 0; h 0") {
    @Override
    public Matrix matrix(double... angles) {
      return X.matrix().rotation(angles[0]);
    }
  },
  /** exp(-ia/2 Y). */
  RY("ry", 1, 1, "ry(-a)", "sdg 0; rx(a) 0; s 0") {
    @Override
    public Matrix matrix(double... angles) {
      return Y.matrix().rotation(angles[0]);
    }
  },
  /** exp(-ia/2 Z). */
  RZ("rz Rz", 1, 1, "rz(-a)", "p(a) 0; gphase(-a/2)") {
    @Override
    public Matrix matrix(double... angles) {
      return Z.matrix().rotation(angles[0]);
    }
  },
  /** A rotation by a about the axis at azimuth b in the XY plane. */
  R("r U1q prx", 1, 2, "r(-a,b)", "p(-b) 0; rx(a) 0; p(b) 0") {
    @Override
    public Matrix matrix(double... angles) {
      return U3.matrix(angles[0], angles[1] - Math.PI / 2, Math.PI / 2 - angles[1]);
    }
  },
  /** {@code u3(pi/2, a, b)}. */
  U2("u2", 1, 2, "u2(-b-pi,-a+pi)", "p(b+pi) 0; h 0; p(a) 0") {
    @Override
    public Matrix matrix(double... angles) {
      return U3.matrix(Math.PI / 2, angles[0], angles[1]);
    }
  },
  /** Any one-qubit gate, with a real top left entry. */
  U3("u3 u U", 1, 3, "u3(-a,-c,-b)", "p(c) 0; ry(a) 0; p(b) 0") {
    @Override
    public Matrix matrix(double... angles) {
      double cos = Math.cos(angles[0] / 2);
      double sin = Math.sin(angles[0] / 2);
      double b = angles[1];
      double c = angles[2];
      return Matrix.of(
          cos,
          0,
          -sin * Math.cos(c),
          -sin * Math.sin(c),
          sin * Math.cos(b),
          sin * Math.sin(b),
          cos * Math.cos(b + c),
          cos * Math.sin(b + c));
    }
  },
  /** Controlled X. */
  CX("cx CX cnot CNOT", 2, 0, null, null) {
    @Override
    public Matrix matrix(double... angles) {
      return X.matrix().controlled(1);
    }
  },
  /** Controlled Y. */
  CY("cy", 2, 0, null, "sdg 1; cx 0 1; s 1") {
    @Override
    public Matrix matrix(double... angles) {
      return Y.matrix().controlled(1);
    }
  },
  /** Controlled Z. */
  CZ("cz", 2, 0, null, "h 1; cx 0 1; h 1") {
    @Override
    public Matrix matrix(double... angles) {
      return Z.matrix().controlled(1);
    }
  },
  /** Controlled Hadamard. */
  CH("ch", 2, 0, null, "s 1; h 1; t 1; cx 0 1; tdg 1; h 1; sdg 1") {
    @Override
    public Matrix matrix(double... angles) {
      return H.matrix().controlled(1);
    }
  },
  /** Controlled {@link #SX}. */
  CSX("csx cv", 2, 0, "h 1; cp(-pi/2) 0 1; h 1", "h 1; cp(pi/2) 0 1; h 1") {
    @Override
    public Matrix matrix(double... angles) {
      return SX.matrix().controlled(1);
    }
  },
  /** Controlled {@link #P}. */
  CP("cp cu1 cphase cphaseshift", 2, 1, "cp(-a)", "p(a/2) 0; crz(a) 0 1") {
    @Override
    public Matrix matrix(double... angles) {
      return P.matrix(angles).controlled(1);
    }
  },
  /** Controlled {@link #RX}. */
  CRX("crx", 2, 1, "crx(-a)", "h 1; crz(a) 0 1; h 1") {
    @Override
    public Matrix matrix(double... angles) {
      return RX.matrix(angles).controlled(1);
    }
  },
  /** Controlled {@link #RY}. */
  CRY("cry", 2, 1, "cry(-a)", "sdg 1; crx(a) 0 1; s 1") {
    @Override
    public Matrix matrix(double... angles) {
      return RY.matrix(angles).controlled(1);
    }
  },
  /** Controlled {@link #RZ}. */
  CRZ("crz", 2, 1, "crz(-a)", "p(a/2) 1; cx 0 1; p(-a/2) 1; cx 0 1") {
    @Override
    public Matrix matrix(double... angles) {
      return RZ.matrix(angles).controlled(1);
    }
  },
  /** Controlled {@link #U3}. */
  CU3(
      "cu3",
      2,
      3,
      "cu3(-a,-c,-b)",
      "p(b/2+c/2) 0; p(c/2-b/2) 1; cx 0 1; u3(-a/2,0,-b/2-c/2) 1; cx 0 1; u3(a/2,b,0) 1") {
    @Override
    public Matrix matrix(double... angles) {
      return U3.matrix(angles).controlled(1);
    }
  },
  /** Controlled {@link #U3} with a phase d. */
  CU("cu", 2, 4, "cu(-a,-c,-b,-d)", "p(d) 0; cu3(a,b,c) 0 1") {
    @Override
    public Matrix matrix(double... angles) {
      return U3.matrix(angles).withPhase(angles[3]).controlled(1);
    }
  },
  /** Exchanges two qubits. */
  SWAP("swap", 2, 0, null, "cx 0 1; cx 1 0; cx 0 1") {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.identity(4).sending(1, 2, 0).sending(2, 1, 0);
    }
  },
  /** Exchanges two qubits, with a phase of i where they differ. */
  ISWAP("iswap", 2, 0, "z 0; z 1; iswap 0 1", "s 0; s 1; h 0; cx 0 1; cx 1 0; h 1") {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.identity(4).sending(1, 2, 1).sending(2, 1, 1);
    }
  },
  /** The square root of {@link #ISWAP}. */
  SQRT_ISWAP(
      "sqrt_iswap siswap",
      2,
      0,
      "z 0; sqrt_iswap 0 1; z 0",
      "sx 0; sx 1; cx 0 1; rx(-pi/4) 0; rz(-pi/4) 1; cx 0 1; sxdg 0; sxdg 1") {
    @Override
    public Matrix matrix(double... angles) {
      double r = ROOT_HALF;
      return Matrix.of(
          1, 0, 0, 0, 0, 0, 0, 0, 0, 0, r, 0, 0, r, 0, 0, 0, 0, 0, r, r, 0, 0, 0, 0, 0, 0, 0, 0, 0,
          1, 0);
    }
  },
  /** The echoed cross-resonance gate. */
  ECR("ecr", 2, 0, null, "s 0; sx 1; cx 0 1; x 0; gphase(-pi/4)") {
    @Override
    public Matrix matrix(double... angles) {
      double r = ROOT_HALF;
      return Matrix.of(
          0, 0, r, 0, 0, 0, 0, r, r, 0, 0, 0, 0, -r, 0, 0, 0, 0, 0, r, 0, 0, r, 0, 0, -r, 0, 0, r,
          0, 0, 0);
    }
  },
  /** exp(-ia/2 XX). */
  RXX("rxx xx", 2, 1, "rxx(-a)", "h 0; h 1; rzz(a) 0 1; h 0; h 1") {
    @Override
    public Matrix matrix(double... angles) {
      return X.matrix().onBoth().rotation(angles[0]);
    }
  },
  /** exp(-ia/2 YY). */
  RYY("ryy yy", 2, 1, "ryy(-a)", "sdg 0; sdg 1; rxx(a) 0 1; s 0; s 1") {
    @Override
    public Matrix matrix(double... angles) {
      return Y.matrix().onBoth().rotation(angles[0]);
    }
  },
  /** exp(-ia/2 ZZ). */
  RZZ("rzz RZZ zz", 2, 1, "rzz(-a)", "cx 0 1; rz(a) 1; cx 0 1") {
    @Override
    public Matrix matrix(double... angles) {
      return Z.matrix().onBoth().rotation(angles[0]);
    }
  },
  /** Toffoli. */
  CCX("ccx ccnot", 3, 0, null, "h 2; ccz 0 1 2; h 2") {
    @Override
    public Matrix matrix(double... angles) {
      return X.matrix().controlled(2);
    }
  },
  /** Doubly controlled Z. */
  CCZ(
      "ccz",
      3,
      0,
      null,
      "cx 1 2; tdg 2; cx 0 2; t 2; cx 1 2; tdg 2; cx 0 2; t 1; t 2; cx 0 1; t 0; tdg 1; cx 0 1") {
    @Override
    public Matrix matrix(double... angles) {
      return Z.matrix().controlled(2);
    }
  },
  /** Fredkin. */
  CSWAP("cswap", 3, 0, null, "cx 2 1; ccx 0 1 2; cx 2 1") {
    @Override
    public Matrix matrix(double... angles) {
      return SWAP.matrix().controlled(1);
    }
  },
  /** Toffoli up to relative phases. */
  RCCX("rccx", 3, 0, null, "h 2; t 2; cx 1 2; tdg 2; cx 0 2; t 2; cx 1 2; tdg 2; h 2") {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.identity(8).sending(3, 7, 1).sending(7, 3, 3).sending(5, 5, 2);
    }
  },
  /** Triply controlled X up to relative phases. */
  RC3X(
      "rc3x",
      4,
      0,
      "cz 0 1; rc3x 0 1 2 3",
      "h 3; t 3; cx 2 3; tdg 3; h 3; cx 0 3; t 3; cx 1 3; tdg 3; cx 0 3; t 3; cx 1 3; tdg 3;"
          + " h 3; t 3; cx 2 3; tdg 3; h 3") {
    @Override
    public Matrix matrix(double... angles) {
      return Matrix.identity(16)
          .sending(3, 3, 1)
          .sending(11, 11, 3)
          .sending(7, 15, 2)
          .sending(15, 7, 0);
    }
  },
  /** X with three controls. */
  C3X("c3x", 4, 0, null, "h 3; mcp(pi) 0 1 2 3; h 3") {
    @Override
    public Matrix matrix(double... angles) {
      return X.matrix().controlled(3);
    }
  },
  /** {@link #SX} with three controls. */
  C3SQRTX("c3sqrtx", 4, 0, "h 3; mcp(-pi/2) 0 1 2 3; h 3", "h 3; mcp(pi/2) 0 1 2 3; h 3") {
    @Override
    public Matrix matrix(double... angles) {
      return SX.matrix().controlled(3);
    }
  },
  /** X with four controls. */
  C4X("c4x", 5, 0, null, "h 4; mcp(pi) 0 1 2 3 4; h 4") {
    @Override
    public Matrix matrix(double... angles) {
      return X.matrix().controlled(4);
    }
  };

  private static final double ROOT_HALF = Math.sqrt(0.5);
  private static final Map<String, Gate> BY_NAME = new HashMap<>();

  static {
    for (Gate gate : values()) {
      for (String name : gate.names()) {
        BY_NAME.put(name, gate);
      }
    }
  }

  private final String names;
  private final String qasmName;
  private final int qubitCount;
  private final int angleCount;
  private final @Nullable String inverse;
  private final @Nullable String decomposition;

  Gate(
      String names,
      int qubitCount,
      int angleCount,
      @Nullable String inverse,
      @Nullable String decomposition) {
    this.names = names;
    this.qasmName = names.split(" ", 2)[0];
    this.qubitCount = qubitCount;
    this.angleCount = angleCount;
    this.inverse = inverse;
    this.decomposition = decomposition;
  }

  /** Returns the gate with this name or alias, if any. */
  public static @Nullable Gate named(String name) {
    return BY_NAME.get(name);
  }

  /** Returns the usual name. */
  public String qasmName() {
    return qasmName;
  }

  /** Returns the usual name, then the names that other tools write. */
  public List<String> names() {
    return List.of(names.split(" "));
  }

  /** Returns the number of operands. */
  public int qubitCount() {
    return qubitCount;
  }

  /** Returns the number of angles. */
  public int angleCount() {
    return angleCount;
  }

  /** Returns the unitary for these angles, in radians. */
  public abstract Matrix matrix(double... angles);

  /** Returns whether this is one of the gates that everything else is lowered to. */
  public boolean isPrimitive() {
    return decomposition == null;
  }

  /** Returns whether this is a primitive diag(1, e^(ia)); see {@link Block#phaseOf}. */
  public boolean isPhase() {
    return (decomposition == null && inverse != null) || this == Z;
  }

  /** Returns whether applying the gate twice does nothing. */
  public boolean isSelfInverse() {
    return inverse == null;
  }

  /** Returns the exact inverse: one gate, except where the table has none for it. */
  public Block inverse(List<Angle> angles) {
    return inverse == null ? alone(angles) : Recipe.of(inverse).instantiate(qubitCount, angles);
  }

  /** Returns this gate in simpler gates, phase included. A primitive gives itself. */
  public Block decomposition(List<Angle> angles) {
    return decomposition == null
        ? alone(angles)
        : Recipe.of(decomposition).instantiate(qubitCount, angles);
  }

  /** Returns a block that holds just this gate, on wires 0, 1 and so on. */
  public Block alone(List<Angle> angles) {
    return new BlockBuilder(qubitCount, 1)
        .append(this, angles, Block.firstWires(qubitCount))
        .build();
  }
}
