package dev.qpare.synthesis;

import dev.qpare.ir.Block;
import dev.qpare.ir.Counts;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.synthesis.parity.Networks;
import dev.qpare.passes.transforms.search.Search;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds circuits for phase polynomials and linear maps. It is immutable. At first, qubit i holds
 * bit i, and ends as it began.
 */
public final class ParitySynthesis {
  private static final double SEARCH_EFFORT = 0.5;

  private final @Nullable List<BitSet> encoder;
  private final @Nullable List<BitSet> outputs;
  private final boolean free;
  private final SynthesisMethod method;

  /** Uses {@link SynthesisMethod#BEST}. */
  public ParitySynthesis() {
    this(null, null, false, SynthesisMethod.BEST);
  }

  private ParitySynthesis(
      @Nullable List<BitSet> encoder,
      @Nullable List<BitSet> outputs,
      boolean free,
      SynthesisMethod method) {
    this.encoder = encoder;
    this.outputs = outputs;
    this.free = free;
    this.method = method;
  }

  /** Returns a copy that uses another method. */
  public ParitySynthesis withMethod(SynthesisMethod value) {
    return new ParitySynthesis(encoder, outputs, free, value);
  }

  /** Returns a copy in which qubit i starts with the parity {@code rows.get(i)} of the bits. */
  public ParitySynthesis withEncoder(List<BitSet> rows) {
    return new ParitySynthesis(copy(rows), outputs, free, method);
  }

  /** Returns a copy in which qubit i ends with the parity {@code rows.get(i)} of the bits. */
  public ParitySynthesis withOutputs(List<BitSet> rows) {
    return new ParitySynthesis(encoder, copy(rows), false, method);
  }

  /** Returns a copy that leaves on the qubits whichever parities are cheapest. */
  public ParitySynthesis withFreeOutputs() {
    return new ParitySynthesis(encoder, null, true, method);
  }

  /**
   * Returns a circuit for a polynomial; with no terms, it is one for the linear map alone. Parities
   * or outputs out of the qubits' reach, and a method that does not apply, are a {@code
   * CircuitException}.
   */
  public Block synthesize(PhasePolynomial polynomial) {
    List<BitSet> first = encoder == null ? identity(polynomial.bitCount()) : encoder;
    List<BitSet> last = outputs == null ? first : outputs;
    if (last.size() != first.size()) {
      throw new IllegalArgumentException("the output map needs a parity for each qubit");
    }
    Block network =
        Networks.synthesize(
            first.stream().map(polynomial::checked).toArray(BitSet[]::new),
            polynomial.terms(),
            free ? null : last.stream().map(polynomial::checked).toArray(BitSet[]::new),
            Networks.Method.valueOf(method.name()));
    return method == SynthesisMethod.BEST ? searched(network, polynomial) : network;
  }

  private static Block searched(Block network, PhasePolynomial polynomial) {
    long cnots = Counts.of(network).cx();
    // A network that makes a new parity with nearly every CNOT leaves nothing to find.
    if (cnots <= Math.max(2, polynomial.terms().size())) {
      return network;
    }
    Block found =
        Search.run(
            network, PassContext.of(Settings.defaults()).withEffort(SEARCH_EFFORT), 1, false);
    return Counts.of(found).cx() < cnots ? found : network;
  }

  static List<BitSet> identity(int size) {
    List<BitSet> rows = new ArrayList<>();
    for (int bit = 0; bit < size; bit++) {
      rows.add(new BitSet());
      rows.get(bit).set(bit);
    }
    return rows;
  }

  private static List<BitSet> copy(List<BitSet> rows) {
    return rows.stream().map(row -> (BitSet) row.clone()).toList();
  }
}
