/** Keeps a circuit on a device: its coupling map and its gate set. Nothing here routes. */
package dev.qpare.passes.targets.device;
