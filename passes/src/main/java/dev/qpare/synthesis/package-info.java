/**
 * Circuits of CNOTs and phase gates from phase polynomials, and product formulas from Hamiltonians.
 */
package dev.qpare.synthesis;
