/** Decides whether two circuits do the same thing. */
package dev.qpare.verify;
