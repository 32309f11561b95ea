/** The commands and their flags. */
package dev.qpare.cli.commands;
