/** Checks a result by way of the circuits that are said to lie between it and its source. */
package dev.qpare.passes.checker.certificates;
