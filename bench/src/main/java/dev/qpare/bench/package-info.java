/** JMH benchmarks on generated circuits. */
package dev.qpare.bench;
