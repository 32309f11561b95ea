/** What watches a run: progress, logs, checks and Ctrl-C. */
package dev.qpare.cli.listeners;
