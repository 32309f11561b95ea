/** Puts commuting gates into few layers, and adds none; see docs/resynthesis.md. */
package dev.qpare.passes.transforms.schedule;
