/** The summary and the reports of a run. */
package dev.qpare.cli.reports;
