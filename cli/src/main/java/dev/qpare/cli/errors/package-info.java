/** Failures, their messages and their exit codes. */
package dev.qpare.cli.errors;
