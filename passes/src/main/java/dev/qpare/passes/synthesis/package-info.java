/**
 * From algebra to gates, on all pairs or on a map. Nothing here is a pass.
 *
 * <p>There is one beam search, and three builders of networks that bring Paulis onto single wires.
 * Each is far worse at another's job. The figures are geometric means of CNOTs on clifford_20,
 * chem_BH_jw10, chem_HF_bk12, uccsd_LiH_jw and vib_fccf_14, after {@code merge}:
 *
 * <ul>
 *   <li>{@code clifford} may use any pair. Greedily ({@code pauli-resynth{effort=0}}) it needs 449,
 *       where {@code tree} needs 882 on a star, its shallowest tree ({@code
 *       route{effort=0,ways=frames}}).
 *   <li>{@code tree} prices a Pauli by the subtree that spans it. On {@code heavy-hex:5} it needs
 *       614 ({@code route{ways=frames}}), where {@code pauli-resynth,route{ways=swaps}} needs 678.
 *   <li>{@code clifford.Disentangler} may multiply its rows by each other, since it only has to
 *       keep a state or a measurement. For clifford_20 under {@code --zero all}, {@code
 *       prepare-state} needs 53 and {@code pauli-resynth} 122.
 * </ul>
 */
package dev.qpare.passes.synthesis;
