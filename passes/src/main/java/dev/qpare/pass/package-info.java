/** The pass manager: pipelines, the passes in them, and what a pass may ask of a run. */
package dev.qpare.pass;
