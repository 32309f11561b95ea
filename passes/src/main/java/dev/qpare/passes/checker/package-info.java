/** The methods behind the equivalence checker. They share no logic with the optimising passes. */
package dev.qpare.passes.checker;
