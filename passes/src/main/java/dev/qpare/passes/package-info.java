/** The list of built-in passes, the named pipelines, and what several passes share. */
package dev.qpare.passes;
