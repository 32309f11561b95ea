/** A device as a graph, and the ways to put qubits on it. It knows nothing of gates. */
package dev.qpare.passes.shared.graph;
