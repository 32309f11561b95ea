/**
 * The passes {@code place} and {@code route}. {@code Router} makes several forms of a circuit, has
 * each placed and routed in several ways, and lets the search on the map choose among the results
 * and improve the best. Every routed circuit carries its layout.
 */
package dev.qpare.passes.targets.routing;
