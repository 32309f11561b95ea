/** Lowers the T count by exchanging a phase polynomial for one that differs by a Clifford. */
package dev.qpare.passes.transforms.tcount;
