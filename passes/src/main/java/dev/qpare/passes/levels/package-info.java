/** The list of built-in passes, and the named pipelines. */
package dev.qpare.passes.levels;
