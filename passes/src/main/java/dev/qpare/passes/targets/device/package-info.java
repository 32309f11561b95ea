/**
 * Keeps a circuit on a device: along its coupling map, and in its gate set and its vendor's gates.
 * Nothing here routes.
 */
package dev.qpare.passes.targets.device;
