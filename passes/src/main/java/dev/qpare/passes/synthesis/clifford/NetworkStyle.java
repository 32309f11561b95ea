package dev.qpare.passes.synthesis.clifford;

/**
 * How hard a synthesis looks, and for what.
 *
 * @param width the states that the beam keeps; 1 is greedy
 * @param candidateWires how many of a row's wires are tried in pairs, those free first
 * @param depthWeight the price of a layer, as a multiple of the usual
 */
public record NetworkStyle(int width, int candidateWires, double depthWeight) {}
