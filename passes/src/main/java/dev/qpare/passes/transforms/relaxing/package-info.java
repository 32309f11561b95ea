/** Savings that are not exact equalities, and that a user must allow. */
package dev.qpare.passes.transforms.relaxing;
