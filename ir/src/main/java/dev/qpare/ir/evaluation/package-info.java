/**
 * Works out before a program runs what can be known of it. One evaluator serves the reader, the
 * folding of constants, and the opening of loops and calls. It is not exported.
 */
package dev.qpare.ir.evaluation;
