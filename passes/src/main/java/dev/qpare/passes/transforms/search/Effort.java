package dev.qpare.passes.transforms.search;

/**
 * What a search may spend.
 *
 * @param multiple the number of moves, as a multiple of the usual
 * @param share under a time limit, the most of the time left to use
 * @param fill under a time limit, whether to use that share whatever the multiple
 */
public record Effort(double multiple, double share, boolean fill) {}
