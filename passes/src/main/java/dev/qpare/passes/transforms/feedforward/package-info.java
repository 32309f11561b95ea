/**
 * Spends ancillas and measurements to save T gates. Each added measurement is followed at once by
 * its correction and a reset, so that the program does the same for every outcome.
 */
package dev.qpare.passes.transforms.feedforward;
