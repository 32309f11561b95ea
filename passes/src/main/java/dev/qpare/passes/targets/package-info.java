/** The passes that fit a circuit to a device: placement, routing, basis and calibration. */
package dev.qpare.passes.targets;
