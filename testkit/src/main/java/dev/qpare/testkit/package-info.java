/** A dense simulator and seeded circuits for tests. It trusts only the gate table's matrices. */
package dev.qpare.testkit;
