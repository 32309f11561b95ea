/** The ways to compare two unitary blocks, with an algebra of their own. */
package dev.qpare.passes.checker.methods;
