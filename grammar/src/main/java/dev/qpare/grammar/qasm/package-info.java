/**
 * Reads OpenQASM 2 and 3. Plain statements take a fast route and the rest go through the grammar;
 * both add to one {@code Program}.
 */
package dev.qpare.grammar.qasm;
