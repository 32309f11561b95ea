/** Resynthesises runs of gates on two to four qubits, numerically. */
package dev.qpare.passes.transforms.twoqubit;
