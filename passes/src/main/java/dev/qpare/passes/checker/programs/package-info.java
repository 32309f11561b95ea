/**
 * What measurement, control flow and classical code mean, and how programs that hold them are
 * compared.
 */
package dev.qpare.passes.checker.programs;
