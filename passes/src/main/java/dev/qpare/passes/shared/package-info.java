/**
 * What passes of every kind need. The packages below hold the cost model, the work budget, the
 * cutting of blocks and the graph of a device.
 */
package dev.qpare.passes.shared;
