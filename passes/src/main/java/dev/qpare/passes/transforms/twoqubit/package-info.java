/** Resynthesises runs of gates on two or three qubits, numerically. */
package dev.qpare.passes.transforms.twoqubit;
