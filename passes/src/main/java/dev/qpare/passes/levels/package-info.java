/** The list of what is built in, the named pipelines, and the pass that wraps every run. */
package dev.qpare.passes.levels;
