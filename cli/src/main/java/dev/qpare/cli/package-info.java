/** The {@code qpare} command. */
package dev.qpare.cli;
