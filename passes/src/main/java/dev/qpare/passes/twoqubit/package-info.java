/** Resynthesises runs of gates on two qubits. */
package dev.qpare.passes.twoqubit;
