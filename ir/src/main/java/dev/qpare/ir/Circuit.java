package dev.qpare.ir;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A whole program. Wire i of its body is the i-th qubit of its registers, taken in order. */
public final class Circuit {
  private final Format format;
  private final List<Register> qubitRegisters;
  private final List<Register> bitRegisters;
  private final List<Declaration> declarations;
  private final BitSet zeroQubits;
  private final Block body;
  private final @Nullable Layout layout;
  private final double errorBound;
  private final Ancillas ancillas;
  private final List<List<Integer>> termOrders;

  private Circuit(
      Format format,
      List<Register> qubitRegisters,
      List<Register> bitRegisters,
      List<Declaration> declarations,
      BitSet zeroQubits,
      Block body,
      @Nullable Layout layout,
      double errorBound,
      Ancillas ancillas,
      List<List<Integer>> termOrders) {
    this.format = format;
    this.qubitRegisters = List.copyOf(qubitRegisters);
    this.bitRegisters = List.copyOf(bitRegisters);
    this.declarations = List.copyOf(declarations);
    this.zeroQubits = zeroQubits;
    this.body = body;
    this.layout = layout;
    this.errorBound = errorBound;
    this.ancillas = ancillas;
    this.termOrders = termOrders;
  }

  /** Returns an OpenQASM 2 circuit with one register {@code q} and no bits. */
  public static Circuit of(Block body) {
    return of(Format.QASM2, List.of(Register.of("q", body.wireCount())), List.of(), body);
  }

  /** Returns a circuit whose retained text, such as conditions, is in the given format. */
  public static Circuit of(Format format, List<Register> qubits, List<Register> bits, Block body) {
    return new Circuit(
        format, qubits, bits, List.of(), new BitSet(), body, null, 0, Ancillas.NONE, List.of());
  }

  /** Returns the format that the circuit was written in. */
  public Format format() {
    return format;
  }

  /** Returns the qubit registers, in wire order. */
  public List<Register> qubitRegisters() {
    return qubitRegisters;
  }

  /** Returns the global bit registers. */
  public List<Register> bitRegisters() {
    return bitRegisters;
  }

  /** Returns the rest of the file's head, in order. */
  public List<Declaration> declarations() {
    return declarations;
  }

  /** Returns a copy of the set of qubits that passes may assume to start in the zero state. */
  public BitSet zeroQubits() {
    return (BitSet) zeroQubits.clone();
  }

  /** Returns the operations. */
  public Block body() {
    return body;
  }

  /** Returns the number of qubits. */
  public int qubitCount() {
    return body.wireCount();
  }

  /** Returns how a qubit is written, such as {@code q[3]}. */
  public String qubitName(int qubit) {
    int index = qubit;
    for (Register register : qubitRegisters) {
      if (index < register.size()) {
        return register.element(index);
      }
      index -= register.size();
    }
    throw new IndexOutOfBoundsException("no qubit " + qubit);
  }

  /** Returns this circuit with other operations: itself, if they are the same object. */
  public Circuit withBody(Block newBody) {
    return newBody == body
        ? this
        : new Circuit(
            format,
            qubitRegisters,
            bitRegisters,
            declarations,
            zeroQubits,
            newBody,
            layout,
            errorBound,
            ancillas,
            termOrders);
  }

  /** Returns this circuit with other declarations. */
  public Circuit withDeclarations(List<Declaration> newDeclarations) {
    return new Circuit(
        format,
        qubitRegisters,
        bitRegisters,
        newDeclarations,
        zeroQubits,
        body,
        layout,
        errorBound,
        ancillas,
        termOrders);
  }

  /** Returns this circuit with another set of qubits that start in the zero state. */
  public Circuit withZeroQubits(BitSet qubits) {
    return new Circuit(
        format,
        qubitRegisters,
        bitRegisters,
        declarations,
        (BitSet) qubits.clone(),
        body,
        layout,
        errorBound,
        ancillas,
        termOrders);
  }

  /** Returns, for a routed circuit, where the qubits of its source start and end. */
  public Optional<Layout> layout() {
    return Optional.ofNullable(layout);
  }

  /** Returns whether a {@link #layout()} says which of its wires hold the qubits of its source. */
  public boolean isPlaced() {
    return layout != null;
  }

  /** Returns this circuit as the routed form of another, or with null as one of its own. */
  public Circuit withLayout(@Nullable Layout newLayout) {
    if (newLayout != null && newLayout.size() != qubitCount()) {
      throw new IllegalArgumentException(
          "the layout has " + newLayout.size() + " wires, and the circuit " + qubitCount());
    }
    return new Circuit(
        format,
        qubitRegisters,
        bitRegisters,
        declarations,
        zeroQubits,
        body,
        newLayout,
        errorBound,
        ancillas,
        termOrders);
  }

  /**
   * Returns how far approximation has moved this circuit from its source: a bound in operator norm,
   * up to phase. It is 0 unless approximation was allowed.
   */
  public double errorBound() {
    return errorBound;
  }

  /** Returns this circuit with another {@link #errorBound()}. */
  public Circuit withErrorBound(double bound) {
    if (!(bound >= 0)) {
      throw new IllegalArgumentException("an error bound must be at least 0, not " + bound);
    }
    return new Circuit(
        format,
        qubitRegisters,
        bitRegisters,
        declarations,
        zeroQubits,
        body,
        layout,
        bound,
        ancillas,
        termOrders);
  }

  /** Returns the qubits that were added to its source's. */
  public Ancillas ancillas() {
    return ancillas;
  }

  /**
   * Returns this circuit with some of its qubits marked as added, and so as {@link #zeroQubits()}.
   * A routed circuit needs its layout first.
   */
  public Circuit withAncillas(Ancillas added) {
    if (added.count() > 0
        && (isPlaced() ? added.end() > qubitCount() : added.end() != qubitCount())) {
      throw new IllegalArgumentException("added ancillas must be the circuit's last qubits");
    }
    BitSet zero = zeroQubits();
    int[] starts = layout == null ? null : layout.initialWires();
    for (int qubit = added.first(); qubit < added.end(); qubit++) {
      zero.set(starts == null ? qubit : starts[qubit]);
    }
    return new Circuit(
        format,
        qubitRegisters,
        bitRegisters,
        declarations,
        zero,
        body,
        layout,
        errorBound,
        added,
        termOrders);
  }

  /** Returns this circuit with other registers, and operations on them. */
  public Circuit withRegisters(List<Register> qubits, List<Register> bits, Block newBody) {
    return new Circuit(
        format,
        qubits,
        bits,
        declarations,
        zeroQubits,
        newBody,
        layout,
        errorBound,
        ancillas,
        termOrders);
  }

  /**
   * Returns, for each product formula of its source, the order in which a run that was allowed to
   * reorder put the terms: their places in the source, first to last. Otherwise it is empty.
   */
  public List<List<Integer>> termOrders() {
    return termOrders;
  }

  /** Returns this circuit with other {@link #termOrders()}. */
  public Circuit withTermOrders(List<List<Integer>> orders) {
    return new Circuit(
        format,
        qubitRegisters,
        bitRegisters,
        declarations,
        zeroQubits,
        body,
        layout,
        errorBound,
        ancillas,
        orders.stream().map(List::copyOf).toList());
  }
}
