/**
 * A dense simulator, an interpreter of OpenQASM, and seeded circuits and programs for tests. It
 * trusts only the gate table's matrices, and must not use the reader.
 */
package dev.qpare.testkit;
