/** Circuits of CNOTs and phase gates from phase polynomials. */
package dev.qpare.synthesis;
