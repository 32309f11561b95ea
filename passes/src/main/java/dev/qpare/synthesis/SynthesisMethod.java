package dev.qpare.synthesis;

/** How to build a parity network. More may be added. */
public enum SynthesisMethod {
  /** The shortest of all that apply, then the search, which may add one-qubit Cliffords. */
  BEST,
  /** Algorithm 1 of Amy, Azimzadeh and Mosca, then Patel-Markov-Hayes. */
  GRAY_SYNTH,
  /** The lightest parity next, by the CNOTs that leave the others and the outputs lightest. */
  GREEDY,
  /** Every parity on one wire; refused if no wire is in them all. */
  FIXED_TARGET,
  /** A shortest network; refused past five qubits (eight for a linear map), or if too slow. */
  EXACT
}
